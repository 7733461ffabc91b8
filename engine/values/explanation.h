#pragma once

#include "engine/text/diagnostic.h"
#include "engine/values/structure.h"

#include <array>
#include <optional>

namespace gramwright {

/// The text that gave a value.
struct Origin {
    Location location; ///< Its line is 0 for text that is in no file, such as the root.
    std::vector<Location>
        uses; ///< If that is in a macro: the uses that led there, innermost first.
};

/// One reason why a sentence has no reading.
struct Explanation {
    enum class Kind : std::uint8_t {
        Word,   ///< The lexicon lacks it.
        Root,   ///< An edge spans the sentence, but the root description rejects it.
        Clash,  ///< There would be a reading but for these two values.
        Goal,   ///< There would be one but for this goal.
        Pieces, ///< No one change helps. These are the largest parts that do parse.
    };

    struct Side {
        std::string value;
        Origin origin;
    };

    struct Piece {
        int from = 0;
        int to = 0;
        std::string label;
    };

    Kind kind = Kind::Clash;
    std::string text; ///< All of it in a sentence, without the places.
    std::string rule;
    Location location; ///< What was being added or called.
    int from = 0;      ///< Gaps between words, counted from 0.
    int to = 0;

    // For Root and Clash.
    std::vector<std::string> path;
    std::vector<Side> sides; ///< Two, unless a goal in the root failed.
    /// What the path starts from, as it was when the values met. For Goal, its arguments.
    std::optional<Structure> structure;

    std::vector<std::string> suggestions; ///< For Word.
    std::vector<Piece> pieces;
};

/// The name of a kind in JSON: "word", "root", "clash", "goal" or "pieces".
constexpr std::string_view nameOf(Explanation::Kind kind) {
    constexpr auto names =
        std::to_array<std::string_view>({"word", "root", "clash", "goal", "pieces"});
    return names.at(static_cast<std::size_t>(kind));
}

/// What came of trying one rule on chosen edges: a mother, or else why not.
struct RuleAttempt {
    std::optional<Structure> mother;
    std::optional<Explanation> fault;
};

} // namespace gramwright
