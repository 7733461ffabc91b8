#pragma once

#include "app/cli/command_line.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace gramwright {

/// Its compounds are ambiguous: n nouns have a Catalan number of readings.
inline constexpr std::string_view tinyGrammar = R"(
bot sub [sign, number].
sign sub [s, n, v] intro [number:number].
number sub [one, many].

clause rule (s, number:N) ===> cat> (n, number:N), cat> (v, number:N).
compound rule (n, number:N) ===> cat> (n, number:many), cat> (n, number:N).

bird ---> (n, number:one).
birds ---> (n, number:many).
sings ---> (v, number:one).
sing ---> (v, number:many).

other(one, many) if true.
other(many, one) if true.
)";

/// One run of gramwright-cli, with strings for its streams.
struct CliRun {
    struct Setting {
        std::string in;
        bool isTerminal = false;
        bool isInterrupted = false;
    };

    explicit CliRun(const std::vector<std::string>& arguments) : CliRun(arguments, Setting{}) {}

    CliRun(const std::vector<std::string>& arguments, const Setting& setting) {
        std::istringstream inStream(setting.in);
        std::ostringstream outStream;
        std::ostringstream errStream;
        StopFlag interrupted = setting.isInterrupted;
        Console console{inStream,    outStream,          errStream,
                        interrupted, setting.isTerminal, setting.isTerminal};
        status = static_cast<int>(runCommandLine(arguments, console));
        out = outStream.str();
        err = errStream.str();
    }

    /// Each line of the output. One that is not a JSON object gives an empty one.
    QList<QJsonObject> objects() const {
        QList<QJsonObject> found;
        std::istringstream lines(out);
        for (std::string line; std::getline(lines, line);)
            found.append(QJsonDocument::fromJson(QByteArray::fromStdString(line)).object());
        return found;
    }

    /// One member of every object, with a space after each.
    std::string each(const char* key) const {
        QString text;
        for (const QJsonObject& object : objects())
            text += object[key].toVariant().toString() + ' ';
        return text.toStdString();
    }

    int status = 0;
    std::string out;
    std::string err;
};

/// As compact JSON, with the members of objects sorted.
inline std::string jsonText(const QJsonValue& array) {
    return QJsonDocument(array.toArray()).toJson(QJsonDocument::Compact).toStdString();
}

} // namespace gramwright
