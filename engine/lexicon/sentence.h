#pragma once

#include "engine/lexicon/lexicon.h"

#include <optional>

namespace gramwright {

using WordTest = std::function<bool(std::string_view)>;

/// The words of `Kim sleeps.` or of `[kim,sleeps]`. A token that the lexicon lacks is tried in
/// lower case and without the punctuation around it; if that does not help, it stays as typed.
std::vector<std::string> wordsOf(std::string_view sentence, const WordTest& isWord);

/// A message that names the words that have no entry, if there are any.
std::optional<std::string> unknownWords(std::span<const std::string> words, const Lexicon& lexicon);

} // namespace gramwright
