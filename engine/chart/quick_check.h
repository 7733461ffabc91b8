#pragma once

#include "engine/grammar/grammar.h"

namespace gramwright {

/// Rules out most edges as daughters without unifying anything, by the types at a few paths
/// (Kiefer, Krieger, Carroll and Malouf 1999). The paths are read off the rules, so it needs no
/// training.
///
/// An edge's types at those paths are its *print*. A daughter's description gives types that a
/// print must agree with. A variable that it shares with an earlier daughter gives pairs of paths
/// at which their two prints must agree.
class QuickCheck {
public:
    /// What a print holds for one path.
    struct Mark {
        std::uint16_t type = rootType;
        /// A bit for each maximal subtype, with several to a bit if there are many. Types that
        /// have a join share a bit.
        std::uint16_t leaves = 0xFFFF;
    };
    using Print = const Mark*;
    using PathId = std::uint16_t;

    struct Requirement {
        PathId path = 0;
        TypeId type = rootType;
    };

    struct Link {
        std::uint32_t earlier = 0; ///< Counts the rule's daughters from 0.
        PathId there = 0;
        PathId here = 0;
    };

    struct Daughter {
        std::vector<Requirement> requirements;
        std::vector<Link> links;
        bool missesMuch = false; ///< The description has disjunctions or untyped values.
    };

    QuickCheck() = default;
    /// Adds to `daughters` one for each line of the rules that takes a single daughter.
    QuickCheck(const Signature& signature, std::span<const Rule> rules,
               std::vector<Daughter>& daughters);

    std::size_t printSize() const { return m_printSize; }
    void takePrint(const Signature& signature, std::span<const Cell> category, Mark* print) const;

    static bool fits(const Signature& signature, const Daughter& daughter, Print print) {
        return std::ranges::all_of(daughter.requirements, [&](const Requirement& each) {
            return signature.join(each.type, print[each.path].type) != noType;
        });
    }

    /// `earlier` gives the print of a daughter that the rule has taken.
    template <typename Earlier>
    static bool agrees(const Daughter& daughter, Print print, Earlier earlier) {
        return std::ranges::all_of(daughter.links, [&](const Link& link) {
            return (earlier(link.earlier)[link.there].leaves & print[link.here].leaves) != 0;
        });
    }

private:
    class Builder;

    /// The paths in depth-first order, but for the empty one, whose number is 0.
    struct Step {
        FeatureId feature = 0;
        PathId path = 0;
        PathId parent = 0;
        PathId next = 0; ///< The step after all those below this one.
    };

    static constexpr std::size_t mostPaths = 256;

    std::size_t m_printSize = 1;
    std::vector<Step> m_walk;
    std::vector<Mark> m_marks; ///< By type.
};

} // namespace gramwright
