#pragma once

#include "engine/suites/suite.h"

#include <functional>

namespace gramwright {

struct Suite {
    std::filesystem::path path; ///< For a grammar's own items, its last file.
    std::vector<SuiteItem> items;
    std::vector<Diagnostic> warnings; ///< On lines that can be read in two ways.
};

/// Whether a grammar has a word, spelt exactly so.
using GrammarWords = std::function<bool(std::string_view)>;

/// The grammar's words, if they are given, tell a sentence from the notes around it.
/// Throws MalformedFile.
Suite readSuiteText(std::string text, const std::filesystem::path& path, const GrammarWords& words);

/// As readSuiteText(), and warns of a guessed encoding. Throws FileError.
Suite readSuiteFile(const std::filesystem::path& path, const GrammarWords& words);

} // namespace gramwright
