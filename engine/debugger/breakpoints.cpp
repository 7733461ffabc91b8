#include "engine/debugger/breakpoints.h"

#include "engine/text/grammar_file.h"

namespace gramwright {

Breakpoints::Breakpoints(std::span<const Breakpoint> breakpoints, const Sites& sites,
                         const Recording& recording, Inspector& inspector, const Satisfy& satisfy,
                         SpanOf spanOf)
    : m_sites(sites), m_recording(recording), m_inspector(inspector), m_spanOf(std::move(spanOf)) {
    for (const Breakpoint& breakpoint : breakpoints) {
        for (FileId file = 0; file < sites.sources().size(); ++file) {
            if (!isSameFile(sites.sources().name(file), breakpoint.file))
                continue;
            m_watches.push_back({breakpoint, {file, breakpoint.line}});
            if (!breakpoint.description.empty())
                m_watches.back().structures = satisfy(breakpoint.description);
        }
    }
}

Breakpoints::Line Breakpoints::lineOf(Recording::StepId step) {
    const SiteId site = m_inspector.placeOf(step);
    const Span span = m_sites[site].span;
    m_lines.resize(m_sites.size());
    if (m_lines[site] == 0 && span.isKnown())
        m_lines[site] = m_sites.sources().locate(span).line;
    return {span.file, m_lines[site]};
}

bool Breakpoints::isHit(PortNumber port) {
    if (m_watches.empty())
        return false;
    for (auto next = static_cast<PortNumber>(m_isHit.size()); next <= port; ++next) {
        bool isHit = false;
        for (Watch& watch : m_watches) {
            if (matches(watch, next) && ++watch.hits >= watch.breakpoint.count)
                isHit = true;
        }
        m_isHit.push_back(isHit);
    }
    return m_isHit[port];
}

/// Whether a call only goes on with what the port before it was doing on the same line.
bool Breakpoints::continuesLine(PortNumber port, Line line) {
    if (port == 0 || m_recording.ports[port].port != Port::Call)
        return false;
    const Recording::Passage& previous = m_recording.ports[port - 1];
    const Recording::Step& step = m_recording.steps[m_recording.ports[port].step];
    // A clause that calls itself has new variables, and so begins its line again.
    const bool isSameCall = step.isNative || m_recording.steps[previous.step].isNative ||
                            m_recording.steps[previous.step].variables == step.variables;
    const bool isSameText = m_sites[step.site].kind != StepKind::Edge;
    return isSameCall && isSameText && lineOf(previous.step) == line;
}

bool Breakpoints::matches(const Watch& watch, PortNumber port) {
    const Breakpoint& breakpoint = watch.breakpoint;
    const Recording::Passage& passage = m_recording.ports[port];
    if (lineOf(passage.step) != watch.line || !breakpoint.ports.contains(passage.port))
        return false;
    if (!breakpoint.hitsEveryStep && breakpoint.description.empty() &&
        continuesLine(port, watch.line))
        return false;
    if (breakpoint.span) {
        Recording::StepId closing = passage.step;
        const auto siteOf = [this](Recording::StepId step) -> const Site& {
            return m_sites[m_recording.steps[step].site];
        };
        while (closing != 0 && !(siteOf(closing).edge && siteOf(closing).isLoop))
            closing = m_recording.steps[closing].parent;
        if (closing == 0 || m_spanOf(*siteOf(closing).edge) != *breakpoint.span)
            return false;
    }
    return breakpoint.description.empty() || m_inspector.shows(port, watch.structures);
}

} // namespace gramwright
