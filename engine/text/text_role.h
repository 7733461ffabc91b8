#pragma once

#include <cstddef>
#include <cstdint>

namespace gramwright {

enum class TextRole : std::uint8_t {
    Plain,
    Comment,
    Keyword,
    Type,
    Feature,
    Macro,
    Relation, ///< The name of a relation, function or Prolog predicate.
    Word,     ///< What a clause defines: a word, or the name of a rule.
    Variable,
    Number,
    Quoted,
    Punctuation,
    Invalid,
};

struct Highlight {
    std::size_t begin = 0; ///< In bytes.
    std::size_t end = 0;
    TextRole role = TextRole::Plain;
};

} // namespace gramwright
