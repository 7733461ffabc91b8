#include "tests/docs/page.h"

#include <QRegularExpression>

#include <optional>

namespace gramwright {
namespace {

using Kind = PageExample::Kind;

/// Without times, or blanks at the end of a line or of the whole. Each line has its end.
QString comparable(QString text) {
    text.replace(QRegularExpression(R"([0-9.]+ ms\b|"seconds": [0-9.]+)"), "TIME");
    text.replace(QRegularExpression(" +\n"), "\n");
    return text.remove(QRegularExpression(R"(\s+\z)")) + '\n';
}

std::optional<PageExample> exampleBegunBy(const QString& code, int line, bool isInExample) {
    if (code.startsWith("$ "))
        return PageExample{Kind::Transcript, line, code.mid(2), {}};
    if (isInExample)
        return std::nullopt;
    const auto file = QRegularExpression(R"(^% (\w+\.\w+)(, continued)?$)").match(code);
    if (file.hasMatch())
        return PageExample{file.captured(2).isEmpty() ? Kind::File : Kind::RestOfFile,
                           line,
                           file.captured(1),
                           {code}};
    if (code.contains(QRegularExpression(R"(^gramwright-cli \w+ grammars/)")))
        return PageExample{Kind::Command, line, code, {}};
    return std::nullopt;
}

/// As GitHub makes them.
QString anchorOf(const QString& heading) {
    return heading.toLower()
        .remove(
            QRegularExpression(R"(^#+ |[^\w -])", QRegularExpression::UseUnicodePropertiesOption))
        .replace(' ', '-');
}

} // namespace

QString PageExample::typed() const {
    const QRegularExpression prompt(R"(^(?:\| \?- |[A-Z]+\? \(y/n\) |(?:\[.+\] )?\w+: .*\? )(.*))");
    QString replies;
    for (const QString& shown : lines) {
        if (const auto match = prompt.match(shown); match.hasMatch())
            replies += match.captured(1) + '\n';
    }
    return subject.startsWith("gramwright-cli shell") ? replies : QString();
}

bool PageExample::agreesWith(const QString& output) const {
    QString pattern;
    for (const QString& shown : comparable(lines.join('\n')).chopped(1).split('\n')) {
        pattern += shown == "..."
                       ? QString("(?:.*\n)*?")
                       : QRegularExpression::escape(shown).replace(R"(\.\.\.)", ".*") + '\n';
    }
    return comparable(output).contains(
        QRegularExpression(QRegularExpression::anchoredPattern(pattern)));
}

Page::Page(const QString& markdown) {
    const QString indent = "    ";
    QString prose;
    bool isInExample = false;
    int number = 0;
    for (const QString& line : markdown.split('\n')) {
        ++number;
        const QString code = line.mid(indent.size());
        if (!line.isEmpty() && !line.startsWith(indent)) {
            isInExample = false;
            prose += line + ' ';
            if (line.startsWith('#'))
                anchors.append(anchorOf(line));
        } else if (const auto example = exampleBegunBy(code, number, isInExample)) {
            examples.append(*example);
            isInExample = example->kind != Kind::Command;
        } else if (isInExample) {
            examples.back().lines.append(code);
        }
    }
    prose.remove(QRegularExpression("`[^`]*`"));
    for (const auto& link : QRegularExpression(R"(\]\((?!https?:)([^)]+)\))").globalMatch(prose))
        links.append(link.captured(1));
}

} // namespace gramwright
