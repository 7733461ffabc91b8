#pragma once

namespace gramwright {

/// How many of a property test's trials to run. Under AddressSanitizer each takes thirty times as
/// long.
constexpr int trials(int count) {
#ifdef __SANITIZE_ADDRESS__
    return (count + 9) / 10;
#else
    return count;
#endif
}

} // namespace gramwright
