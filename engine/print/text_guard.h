#pragma once

#include "engine/values/structure.h"

#include <chrono>
#include <optional>

namespace gramwright {

/// What the caller of a printer adds to the limits that the structure carries.
struct TextBounds {
    const StopFlag* stop = nullptr;
    /// For a text that may be cut short: writing ends soon after so many bytes.
    std::optional<std::size_t> enough;
};

/// A term's shared parts are written each time that they are reached, so thirty nodes can make a
/// text of gigabytes. Every printer therefore asks a guard before each piece that it writes.
class TextGuard {
public:
    /// The structure must outlive it. `indentation` is the most that its nodes, each written once,
    /// are indented by in all.
    TextGuard(const Structure& structure, const TextBounds& bounds, std::size_t indentation = 0)
        : m_structure(structure), m_bounds(bounds), m_indentation(indentation) {}

    /// Whether a text of this size is to go on. Throws LimitReached and Stopped.
    bool allows(std::size_t bytes);

private:
    void check(std::size_t bytes);

    const Structure& m_structure;
    TextBounds m_bounds;
    std::size_t m_indentation;
    std::size_t m_pieces = 0;
    std::size_t m_bytesChecked = 0;
    std::optional<std::size_t> m_bytesWithoutRepeats;
    std::chrono::steady_clock::time_point m_start = std::chrono::steady_clock::now();
};

} // namespace gramwright
