#pragma once

#include "tests/support/text_checks.h"

#include <initializer_list>
#include <utility>

namespace gramwright {

/// The rows of a test that turns one text into another. Each is named by its input.
inline void addCases(std::initializer_list<std::pair<const char*, const char*>> cases) {
    QTest::addColumn<QString>("input");
    QTest::addColumn<QString>("expected");
    for (const auto& [input, expected] : cases)
        QTest::newRow(input) << input << expected;
}

/// Holds a function to the current row of addCases().
template <typename Function>
void checkCase(Function function) {
    QFETCH(QString, input);
    QFETCH(QString, expected);
    QCOMPARE(QString::fromStdString(function(input.toStdString())), expected);
}

} // namespace gramwright
