#pragma once

#include "engine/dialects/ale/translator.h"

namespace gramwright::trale {

/// `A = B` and `when(Condition, Goal)`. Nothing for any other goal.
std::optional<Form> translateGoal(ale::Translator& translator, Closure goal);

} // namespace gramwright::trale
