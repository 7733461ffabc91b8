#pragma once

#include "engine/workbench/highlight.h"

#include <fmt/format.h>

namespace gramwright {

/// The tokens that have a role in a text of a dialect, each with a space after it.
inline std::string tokensOf(std::string_view text, const char* dialect, TextRole role) {
    std::string found;
    for (const Highlight& token : highlight(text, dialect)) {
        if (token.role == role)
            found += fmt::format("{} ", text.substr(token.begin, token.end - token.begin));
    }
    return found;
}

} // namespace gramwright
