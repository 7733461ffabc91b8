#pragma once

#include "engine/dialects/ud/translator.h"

namespace gramwright::ud {

/// Lowers a rule that has daughters.
void addRule(const Item& item, const Translator::Context& context, const Agenda& agenda,
             Grammar& grammar);

} // namespace gramwright::ud
