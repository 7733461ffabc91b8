#pragma once

#include "engine/reader/symbols.h"

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

namespace gramwright {

enum class Associativity : std::uint8_t { Xfx, Xfy, Yfx, Fx, Fy, Xf, Yf };

std::optional<Associativity> associativityNamed(std::string_view name);
std::string_view nameOf(Associativity associativity);

struct Operator {
    static constexpr int maxPriority = 1200;
    static constexpr int argumentPriority = 999;

    int priority = 0; ///< 0 if the name is no such operator.
    Associativity associativity = Associativity::Xfx;

    explicit operator bool() const { return priority > 0; }
    /// The highest priority that the operand on each side may have.
    int leftLimit() const;
    int rightLimit() const;
};

/// What one name is in each position.
struct OperatorUses {
    Operator prefix;
    Operator infix;
    Operator postfix;

    explicit operator bool() const { return prefix || infix || postfix; }
};

/// What text in double quotes is read as. A string is a list of codes too; see prolog/strings.h.
enum class DoubleQuotes : std::uint8_t { String, Codes, Chars, Atom };

/// What a program declares about its own syntax.
class OperatorTable {
public:
    using Entries = std::unordered_map<std::string, OperatorUses, NameHash, std::equal_to<>>;

    /// ISO's operators, and those for declarations that all Prologs have.
    static OperatorTable standard();

    /// A priority of 0 removes the operator.
    void define(int priority, Associativity associativity,
                std::initializer_list<std::string_view> names);
    OperatorUses find(std::string_view name) const;
    const Entries& entries() const { return m_entries; }

    DoubleQuotes doubleQuotes = DoubleQuotes::String;

private:
    Entries m_entries;
};

} // namespace gramwright
