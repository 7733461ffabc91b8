#pragma once

#include <QString>
#include <QTest>

#include <string>
#include <string_view>

/// Like QCOMPARE, for text of the standard library, which Qt Test would not show.
#define COMPARE_TEXT(actual, expected)                                                             \
    QCOMPARE(QString::fromStdString(std::string(actual)),                                          \
             QString::fromStdString(std::string(expected)))

/// Shows the whole text if it lacks the part.
#define VERIFY_CONTAINS(text, part)                                                                \
    do {                                                                                           \
        const std::string wholeText{std::string_view(text)};                                       \
        QVERIFY2(wholeText.find(part) != std::string::npos, wholeText.c_str());                    \
    } while (false)

namespace gramwright {

/// The message of the exception that an action throws, or "" if it throws none.
template <typename Exception, typename Action>
std::string messageThrownBy(Action action) {
    try {
        action();
    } catch (const Exception& exception) {
        return exception.what();
    }
    return "";
}

} // namespace gramwright
