#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace gramwright {

/// What a step of the debugger does. The first eight are those of the ALE guide.
enum class StepKind : std::uint8_t {
    Description,
    Empty,
    Lexicon,
    LexicalRule,
    Function,
    Relation,
    Rule,
    Generation,
    Constraint, ///< On a type.
    Suspend,
    Wake,
    Prolog,
    Edge, ///< Adding one to the chart, discarding it or retracting it.
    Unfold,
    Fold,
    Define,
};

inline constexpr auto stepKindNames = std::to_array<std::string_view>(
    {"desc", "empty", "lex", "lr", "fun", "rel", "rule", "gen", "cons", "suspend", "wake", "prolog",
     "edge", "unfold", "fold", "define"});

constexpr std::string_view nameOf(StepKind kind) {
    return stepKindNames.at(static_cast<std::size_t>(kind));
}

constexpr std::optional<StepKind> stepKindNamed(std::string_view name) {
    for (std::size_t index = 0; index < stepKindNames.size(); ++index) {
        if (stepKindNames.at(index) == name)
            return static_cast<StepKind>(index);
    }
    return std::nullopt;
}

/// The ways into and out of a step (Byrd 1980).
enum class Port : std::uint8_t {
    Call,
    Exit,
    Redo,
    Fail,
    Finished, ///< The failure that ends a loop, which is no bad news.
};

inline constexpr auto portNames =
    std::to_array<std::string_view>({"call", "exit", "redo", "fail", "finished"});

constexpr std::string_view nameOf(Port port) {
    return portNames.at(static_cast<std::size_t>(port));
}

} // namespace gramwright
