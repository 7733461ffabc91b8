#pragma once

// Lets one program hold several test classes, since each program takes long to link and to lint.

#include <QObject>

#include <memory>

namespace gramwright {

bool registerTest(std::unique_ptr<QObject> (*make)());

template <typename Test>
bool registerTest() {
    return registerTest([]() -> std::unique_ptr<QObject> { return std::make_unique<Test>(); });
}

} // namespace gramwright
