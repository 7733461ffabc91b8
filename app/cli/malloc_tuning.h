#pragma once

namespace gramwright {

/// Spares the process most of its page faults, where the C library is GNU's. Call it first.
void tuneMalloc();

} // namespace gramwright
