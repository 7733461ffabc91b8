#pragma once

#include <string_view>

namespace gramwright {

/// What a program may need to know of a dialect, so that it never has to test for one by name.
struct DialectTraits {
    std::string_view title;          ///< As people write it.
    bool expandsConstraints = false; ///< Whether Request::expand has any effect.
};

/// Empty traits for a name that is no dialect's.
DialectTraits traitsOfDialect(std::string_view name);

} // namespace gramwright
