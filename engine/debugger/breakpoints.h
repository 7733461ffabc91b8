#pragma once

#include "engine/debugger/inspector.h"

namespace gramwright {

/// Finds the ports of a recording at which breakpoints are hit. It looks at each port once.
class Breakpoints {
public:
    /// The satisfiers of a description.
    using Satisfy = std::function<std::vector<Frozen>(const std::string&)>;
    /// The gaps around an edge.
    using SpanOf = std::function<std::pair<int, int>(EdgeId)>;

    Breakpoints(std::span<const Breakpoint> breakpoints, const Sites& sites,
                const Recording& recording, Inspector& inspector, const Satisfy& satisfy,
                SpanOf spanOf);

    /// The port must have been recorded.
    bool isHit(PortNumber port);

    /// A file and a line in it.
    using Line = std::pair<FileId, int>;
    Line lineOf(Recording::StepId step);

private:
    struct Watch {
        Breakpoint breakpoint;
        Line line;
        std::vector<Frozen> structures;
        std::uint32_t hits = 0;
    };

    bool matches(const Watch& watch, PortNumber port);
    bool continuesLine(PortNumber port, Line line);

    const Sites& m_sites;
    const Recording& m_recording;
    Inspector& m_inspector;
    SpanOf m_spanOf;
    std::vector<Watch> m_watches;
    std::vector<bool> m_isHit;
    std::vector<int> m_lines; ///< By site; 0 until it is asked for.
};

} // namespace gramwright
