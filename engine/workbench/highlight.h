#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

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

/// The tokens and comments of UTF-8 text, in order, as the reader sees them. The text must start
/// outside any token or comment. It needs no compiled grammar, and is quick enough for a keystroke.
std::vector<Highlight> highlight(std::string_view text, std::string_view dialect);

} // namespace gramwright
