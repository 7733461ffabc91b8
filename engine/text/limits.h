#pragma once

#include "engine/text/sources.h"

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <stdexcept>

namespace gramwright {

class LimitReached;

/// Bounds that turn a runaway grammar into a message. They apply to one compilation or one input.
struct Limits {
    std::size_t memoryMegabytes = 2048;
    double seconds = 12; ///< 0 for no limit.
    std::size_t edges = 1'000'000;
    std::size_t nesting = 10'000; ///< Open brackets in one clause.
    std::size_t fileMegabytes = 256;
    /// Of what a grammar's code prints, and of what shared parts add to the text of one value.
    std::size_t outputMegabytes = 16;

    std::uintmax_t fileBytes() const { return std::uintmax_t{fileMegabytes} << 20U; }
    std::size_t outputBytes() const { return outputMegabytes << 20U; }
    bool operator==(const Limits&) const = default;

    LimitReached timeReached() const;
    LimitReached memoryReached() const;
    LimitReached outputReached() const;
};

/// Set from any thread, or from a signal handler, to end the work that watches it.
using StopFlag = std::atomic<bool>;

/// Thrown when a limit is reached. Grammar code cannot catch it.
class LimitReached : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;

    bool namesCause = false; ///< The message says what ran away, not only where it was.
    Span place;              ///< The directive or computed clause that was running, if one was.
};

/// Thrown when the stop flag is seen. Grammar code cannot catch it.
class Stopped : public std::runtime_error {
public:
    Stopped() : std::runtime_error("stopped") {}
};

} // namespace gramwright
