#pragma once

#include "app/cli/console.h"
#include "app/cli/exit_status.h"

#include <string>
#include <vector>

namespace gramwright {

/// The whole of gramwright-cli. The arguments are those after the program's name.
ExitStatus runCommandLine(const std::vector<std::string>& arguments, Console& console);

} // namespace gramwright
