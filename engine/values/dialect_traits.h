#pragma once

#include <string_view>

namespace gramwright {

/// The tools that not every dialect has the makings of.
struct Tools {
    bool chart = false; ///< With it come trying a rule on edges, and the origins of values.
    bool lexicon = false;
    bool generator = false;
    bool types = false;
    bool recheck = false;    ///< An edited entry is checked ahead of the next compilation.
    bool depthBound = false; ///< Whether Request::depth has any effect.
};

/// What a program may need to know of a dialect, so that it never has to test for one by name.
struct DialectTraits {
    std::string_view title;          ///< As people write it.
    bool expandsConstraints = false; ///< Whether Request::expand has any effect.
    Tools tools;
    std::string_view endings; ///< Of its files, between spaces. A new file gets the first.
    std::string_view starter; ///< A small grammar, for a new file to begin with.
};

} // namespace gramwright
