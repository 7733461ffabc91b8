#pragma once

#include "engine/shell/top_level.h"
#include "engine/text/grammar_file.h"
#include "engine/text/text_role.h"
#include "engine/values/dialect_traits.h"

#include <filesystem>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace gramwright {

struct GrammarFile {
    std::filesystem::path path;
    std::string text; ///< Empty if it cannot be read.
};

/// A look at a file before it is loaded. Unsaved text stands in for the file at its path.
GrammarFile peekAt(const std::filesystem::path& file, const UnsavedTexts& unsavedText,
                   const Limits& limits);

/// How sure a dialect is that a file is written in it.
enum class Evidence : std::uint8_t {
    None,
    Possible, ///< As a file of plain Prolog, which may also belong to another dialect's grammar.
    Likely,   ///< It has constructs that a related dialect has too.
    Certain,
};

/// All that the rest of the engine knows of a dialect.
struct Dialect {
    std::string_view name;
    DialectTraits traits;
    Evidence (*evidence)(const GrammarFile&) = nullptr;
    /// The role of each token. The text need not be well formed.
    std::vector<Highlight> (*roles)(std::string_view text) = nullptr;
    /// What must stand before a description for its tokens to get their roles.
    std::string_view beforeDescription;
    std::shared_ptr<FrontEnd> (*makeFrontEnd)() = nullptr;
    CommandSetMaker makeCommands = nullptr;
};

std::span<const Dialect> dialects();
/// Null if there is none.
const Dialect* dialectNamed(std::string_view name);
/// The one with the best evidence in any of the files; among equals, the first.
const Dialect& detectDialect(std::span<const GrammarFile> files);

} // namespace gramwright
