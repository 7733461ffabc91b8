#pragma once

#include "engine/text/terminal.h"

#include <QStringList>
#include <QTest>
#include <fmt/format.h>

#include <functional>

namespace gramwright {

/// Types the lines of a script, and keeps all that a user would see.
class ScriptedTerminal : public Terminal {
public:
    explicit ScriptedTerminal(const QString& script) : m_lines(script.split('\n')) {}

    void write(std::string_view text) override {
        seen += text;
        if (onWrite)
            onWrite(text);
    }
    void report(std::span<const Diagnostic> diagnostics) override {
        for (const Diagnostic& diagnostic : diagnostics)
            seen += fmt::format("line {}: {}\n", diagnostic.location.line, diagnostic.message);
    }
    std::optional<std::string> readLine(std::string_view prompt, Line) override {
        if (onRead)
            onRead();
        if (m_lines.empty())
            return std::nullopt;
        std::string line = m_lines.takeFirst().toStdString();
        seen += fmt::format("{}{}\n", prompt, line);
        return line;
    }

    std::string seen;
    std::function<void(std::string_view)> onWrite;
    std::function<void()> onRead;

private:
    QStringList m_lines;
};

/// `expected` is text that must be seen in that order after the first prompt, with " ... " where
/// anything may stand. Returns a complaint about the first part that is missing, or "".
inline QString missingFrom(const std::string& text, const QString& expected) {
    const QString seen = QString::fromStdString(text);
    qsizetype from = seen.indexOf("| ?- ");
    for (const QString& part : expected.split(" ... ")) {
        from = seen.indexOf(part, from);
        if (from < 0)
            return QString("'%1' is not in:\n%2").arg(part, seen);
        from += part.size();
    }
    return {};
}

inline void addScriptColumns() {
    QTest::addColumn<QString>("script");
    QTest::addColumn<QString>("expected");
}

/// A case of a shell's test: the lines to type, and what `missingFrom` must find.
inline void row(const char* name, const QString& script, const QString& expected) {
    QTest::newRow(name) << script << expected;
}

} // namespace gramwright

#define VERIFY_SEEN(text, expected)                                                                \
    do {                                                                                           \
        const QString complaint = gramwright::missingFrom(text, expected);                         \
        QVERIFY2(complaint.isEmpty(), qPrintable(complaint));                                      \
    } while (false)
