#pragma once

// Subtype covering: every object is of some maximal type. So a node is rejected once its values fit
// none of the maximal subtypes of its type, though they fit the type itself. If all that they still
// fit ask the same of them, they get that.

#include "engine/machine/program.h"

#include <string>

namespace gramwright::trale {

enum class Covering : std::uint8_t {
    Off,
    /// A type with just one subtype counts as maximal. Were it covered, the two would be one type;
    /// grammars write it for "all the others".
    Default,
    Strict,
};

/// The text of a constraint for each type whose maximal subtypes may leave some of its nodes out.
std::string coveringConstraints(const Program& program, Covering covering);

/// The goal that those constraints call, with their node and the number of their Covering.
inline constexpr std::string_view coveringGoal = "$subtype_cover";
ProcedureId defineCoveringGoal(Program& program, Covering covering);

} // namespace gramwright::trale
