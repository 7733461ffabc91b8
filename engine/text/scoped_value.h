#pragma once

#include <utility>

namespace gramwright {

/// Gives a variable another value until the end of a scope, however that is left.
template <typename Value>
class ScopedValue {
public:
    ScopedValue(Value& variable, Value value)
        : m_variable(variable), m_before(std::exchange(variable, std::move(value))) {}
    ~ScopedValue() { m_variable = std::move(m_before); }
    ScopedValue(const ScopedValue&) = delete;
    ScopedValue& operator=(const ScopedValue&) = delete;

private:
    Value& m_variable;
    Value m_before;
};

} // namespace gramwright
