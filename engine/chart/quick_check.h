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
    using Print = const std::uint16_t*;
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

    std::size_t printSize() const { return m_walk.size() + 1; }
    /// The print must be filled with the root type.
    void takePrint(const Signature& signature, std::span<const Cell> category,
                   std::uint16_t* print) const;

    static bool fits(const Signature& signature, const Daughter& daughter, Print print) {
        return std::ranges::all_of(daughter.requirements, [&](const Requirement& each) {
            return signature.join(each.type, print[each.path]) != noType;
        });
    }

    /// `earlier` gives the print of a daughter that the rule has taken.
    template <typename Earlier>
    static bool agrees(const Signature& signature, const Daughter& daughter, Print print,
                       Earlier earlier) {
        return std::ranges::all_of(daughter.links, [&](const Link& link) {
            return signature.join(earlier(link.earlier)[link.there], print[link.here]) != noType;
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

    std::vector<Step> m_walk;
};

} // namespace gramwright
