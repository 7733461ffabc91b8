#pragma once

// Subtype covering: every object is of some maximal type. So a node is rejected once its values fit
// none of the maximal subtypes of its type, though they fit the type itself.

#include "engine/machine/program.h"

#include <string>

namespace gramwright::trale {

/// The text of a constraint for each type whose maximal subtypes may leave some of its nodes out.
std::string coveringConstraints(const Program& program);

/// The goal that those constraints call with their node.
inline constexpr std::string_view coveringGoal = "$subtype_cover";
ProcedureId defineCoveringGoal(Program& program);

} // namespace gramwright::trale
