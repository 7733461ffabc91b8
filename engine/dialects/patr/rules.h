#pragma once

#include "engine/dialects/patr/translator.h"
#include "engine/grammar/grammar.h"

namespace gramwright::patr {

/// The `cat` that the name of a constituent implies in classic notation: `np` for NP and NP_2, and
/// none for X.
std::optional<std::string> impliedCategory(std::string_view name);

/// Shares out the description of a whole rule among its constituents. Nothing after an error.
std::optional<Rule> splitRule(Translator& translator, const WrittenRule& written,
                              const Form& description);

} // namespace gramwright::patr
