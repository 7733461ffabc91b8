#pragma once

#include "engine/text/limits.h"

#include <iosfwd>

namespace gramwright {

/// All that a command knows of the process that it runs in. Tests hand it string streams.
struct Console {
    std::istream& in;
    std::ostream& out;
    std::ostream& err;
    StopFlag& interrupted; ///< Set by Ctrl-C.
    bool inIsTerminal = false;
    bool errIsTerminal = false;
};

} // namespace gramwright
