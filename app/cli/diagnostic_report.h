#pragma once

#include "app/cli/json_object.h"
#include "engine/workbench/workbench.h"

#include <string>

namespace gramwright {

/// `file:line:column`, or as much of that as is known.
std::string placeText(const Location& location);
/// With the macro uses that led there.
std::string placeText(const Location& location, const std::vector<Location>& uses);

/// As compilers write it, so that editors can follow it: the place and the message, then the line
/// with the faulty stretch underlined, then each note in the same way.
std::string diagnosticText(const Diagnostic& diagnostic);

/// The diagnostics and the grammar's size.
JsonObject compilationJson(const Compilation& compilation);

} // namespace gramwright
