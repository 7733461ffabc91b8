#include "engine/print/text_guard.h"

#include <algorithm>

namespace gramwright {

namespace {

/// No printer makes more of a structure in which nothing is repeated. The run has paid for such a
/// text in memory already, so the limit on printed text bounds only what repeating adds to it.
std::size_t mostBytesWithoutRepeats(const Structure& structure) {
    constexpr std::size_t signs = 16; // Brackets, quotes, separators and a tag.
    std::size_t bytes = 0;
    for (const Structure::Node& node : structure.nodes) {
        bytes += 2 * node.label.size() + signs;
        for (const Structure::Arc& arc : node.arcs)
            bytes += 2 * arc.feature.size() + signs;
    }
    return bytes;
}

} // namespace

bool TextGuard::allows(std::size_t bytes) {
    constexpr std::size_t betweenChecks = 1U << 16U; // Pieces or bytes. Most texts never get there.
    if (++m_pieces == betweenChecks || bytes > m_bytesChecked + betweenChecks)
        check(bytes);
    return !m_bounds.enough || bytes <= *m_bounds.enough;
}

void TextGuard::check(std::size_t bytes) {
    m_pieces = 0;
    m_bytesChecked = bytes;
    const Limits& limits = m_structure.limits;
    if (m_bounds.stop != nullptr && *m_bounds.stop)
        throw Stopped();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - m_start;
    if (limits.seconds > 0 && taken.count() > limits.seconds)
        throw limits.timeReached();

    if (!m_bytesWithoutRepeats)
        m_bytesWithoutRepeats = m_indentation + mostBytesWithoutRepeats(m_structure);
    const std::size_t repeated = bytes - std::min(bytes, *m_bytesWithoutRepeats);
    if (repeated > limits.outputBytes())
        throw limits.outputReached();
    constexpr std::size_t copies = 4; // A string grows by doubling, and is then passed on.
    if (copies * repeated > limits.memoryMegabytes << 20U)
        throw limits.memoryReached();
}

} // namespace gramwright
