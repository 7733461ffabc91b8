#pragma once

#include "engine/explain/origins.h"

namespace gramwright {

/// A failure, caught as it happens. Nothing can be shown in the middle of a unification, so the
/// structure waits here frozen.
class FailureReport {
public:
    /// The two values are Value() for a goal. The path starts from whichever of `roots` is nearest,
    /// or else from the subject of a step that the run is in.
    FailureReport(Machine& machine, const Follower& follower, const Sites& sites, Origins& origins,
                  std::span<const Cell> roots, Value first, Value second);

    /// Its text is a phrase, such as "'sg' clashes with 'pl' at agr:num". It has no rule or span.
    Explanation explanation(Machine& machine) const;

private:
    void noteClash(Machine& machine, Origins& origins, std::span<const Cell> roots, Value first,
                   Value second);

    Explanation m_explanation;
    Frozen m_structure;
    bool m_hasArguments = false;
};

/// Leaves it out if the list has the same fault already, or is long enough.
void addUnlessKnown(std::vector<Explanation>& explanations, Explanation explanation);

} // namespace gramwright
