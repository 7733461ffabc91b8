#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright {

char plainFormOf(char32_t value) {
    switch (value) {
    case U'‘':
    case U'’':
        return '\'';
    case U'“':
    case U'”':
    case U'„':
        return '"';
    case U'‐':
    case U'‑':
    case U'–':
    case U'—':
    case U'−':
        return '-';
    default:
        return 0;
    }
}

std::string typographicComplaint(char32_t value) {
    std::string character;
    appendCodePoint(character, value);
    const char plain = plainFormOf(value);
    return fmt::format("{} is a typographic {}; type {} instead", character,
                       plain == '-' ? "dash" : "quote", plain);
}

} // namespace gramwright
