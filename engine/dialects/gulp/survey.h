#pragma once

// A first look at a program's tokens, before it is read. GULP gives a meaning to operators that a
// plain Prolog program may use for its own ends, and must know which kind of program it has.

#include "engine/dialects/dialects.h"
#include "engine/text/limits.h"

#include <functional>
#include <optional>
#include <set>

namespace gramwright::gulp {

/// Which of GULP's additions to Prolog hold for a program.
struct Style {
    bool isPlain = false; ///< It shows no sign of GULP.
    // Each of these operators writes feature structures, unless it is the program's own.
    bool hasColon = true;
    bool hasTilde = true;
    bool hasDots = true;
    bool hasDoubleColon = true;
    bool writesTilde = false; ///< Output follows the program in using GULP 4's sign.
    /// The colon is the program's own, but its rules have pairs that look like features.
    bool mayMeanFeatures = false;
    /// Before a colon these name modules, and no features.
    std::set<std::string> modules;
};

/// Gives nothing for a file that cannot be read.
using FileReader = std::function<std::optional<std::string>(const std::filesystem::path&)>;
std::optional<std::string> textIfReadable(const std::filesystem::path& file, const Limits& limits);

/// These look at the files that directives load too.
Style styleOf(std::span<const std::filesystem::path> files, const FileReader& read);
Evidence evidence(const GrammarFile& file);

/// Whether a file is that of the original system, such as `gulp4swi.pl`.
bool isGulpItself(const std::filesystem::path& file);

} // namespace gramwright::gulp
