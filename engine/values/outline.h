#pragma once

#include "engine/text/diagnostic.h"

#include <cstdint>
#include <string>
#include <vector>

namespace gramwright {

/// Where each name of a grammar is defined and used.
struct Outline {
    enum class Kind : std::uint8_t {
        Type,
        Feature,
        Macro,
        Function,
        Relation,
        Rule,
        LexicalRule,
        Word
    };

    struct Mention {
        Kind kind = Kind::Type;
        std::string name;
        std::uint32_t arity = 0; ///< Of a macro, function or relation.
        Location location;       ///< Of the name alone, with any quotes.
        std::string definition;  ///< The text of the clause, if it defines the name. Else empty.

        bool isDefinition() const { return !definition.empty(); }
    };

    std::vector<Mention> mentions; ///< In the order of the files, and of the text within each.
};

} // namespace gramwright
