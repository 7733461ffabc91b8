#pragma once

#include "engine/dialects/ale/translator.h"
#include "engine/grammar/grammar.h"

namespace gramwright::ale {

/// The translator's statement is `Name rule Mother ===> Lines`. Nothing after an error.
std::optional<Rule> translateRule(Translator& translator, const std::string& name);

} // namespace gramwright::ale
