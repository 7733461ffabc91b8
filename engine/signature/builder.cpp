#include "engine/signature/builder.h"

#include "engine/text/limits.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>
#include <utility>

namespace gramwright {

namespace {

enum class Visit : std::uint8_t { NotYet, Open, Done };

/// One level of a depth-first walk.
struct Step {
    std::uint32_t node = 0;
    std::size_t followed = 0;
};

/// Walks depth first from each node in turn, and returns the nodes in the order that they finish.
/// `arc(node, n)` gives where the nth arc leads, if there are so many. `onCycle` gets the steps
/// from a node round to the arc that leads back to it, whose number is one less than `followed`.
template <typename Arc, typename OnCycle>
std::vector<std::uint32_t> walkDepthFirst(std::size_t nodeCount, Arc arc, OnCycle onCycle) {
    std::vector<std::uint32_t> finished;
    std::vector<Visit> visits(nodeCount);
    std::vector<Step> path;
    const auto reach = [&](std::uint32_t node) {
        if (visits[node] == Visit::Open) {
            onCycle(std::span<const Step>(std::ranges::find(path, node, &Step::node), path.end()));
        } else if (visits[node] == Visit::NotYet) {
            visits[node] = Visit::Open;
            path.push_back({node});
        }
    };
    for (std::uint32_t start = 0; start < nodeCount; ++start) {
        for (reach(start); !path.empty();) {
            if (const std::optional<std::uint32_t> next =
                    arc(path.back().node, path.back().followed++)) {
                reach(*next);
            } else {
                visits[finished.emplace_back(path.back().node)] = Visit::Done;
                path.pop_back();
            }
        }
    }
    return finished;
}

auto placeFor(std::vector<Signature::Appropriate>& features, FeatureId feature) {
    return std::ranges::lower_bound(features, feature, {}, &Signature::Appropriate::feature);
}

} // namespace

SignatureBuilder::SignatureBuilder(SymbolTable& symbols, Diagnostics& diagnostics, Symbol rootName,
                                   Symbol wrappedName)
    : m_symbols(symbols), m_diagnostics(diagnostics) {
    mention(rootName, {});
    addSubtype(rootName, wrappedName, {});
}

SignatureBuilder::Index SignatureBuilder::mention(Symbol type, Span span) {
    const auto [entry, isNew] = m_indexes.try_emplace(type, static_cast<Index>(m_declared.size()));
    if (entry->second + 1 >= noType)
        throw LimitReached(fmt::format("the signature has more than {} types", noType - 1));
    if (isNew)
        m_declared.push_back({type, span});
    return entry->second;
}

void SignatureBuilder::declareType(Symbol type, Span span) {
    Declared& declared = m_declared[mention(type, span)];
    if (!std::exchange(declared.hasDeclaration, true))
        declared.span = span;
}

void SignatureBuilder::addSubtype(Symbol parent, Symbol child, Span span) {
    const Index parentIndex = mention(parent, span);
    const Index childIndex = mention(child, span);
    if (childIndex == rootType) {
        m_diagnostics.error(span, fmt::format("'{}' is the most general type, so it cannot be a "
                                              "subtype of '{}'",
                                              m_symbols.name(child), m_symbols.name(parent)));
        return;
    }
    m_declared[parentIndex].children.push_back({childIndex, span});
}

void SignatureBuilder::addFeature(Symbol type, Symbol feature, Symbol restriction, Span span) {
    const Index index = mention(type, span);
    const Index restrictionIndex = mention(restriction, span);
    std::vector<OwnFeature>& features = m_declared[index].features;
    if (const auto earlier = std::ranges::find(features, feature, &OwnFeature::name);
        earlier != features.end()) {
        m_diagnostics.error(span,
                            fmt::format("the feature '{}' is declared twice for '{}'",
                                        m_symbols.name(feature), m_symbols.name(type)),
                            {{earlier->span, "it is first declared here"}});
        return;
    }
    if (index == rootType)
        refuse(span, fmt::format("'{}' is the most general type and can have no features; "
                                 "introduce '{}' at a subtype",
                                 m_symbols.name(type), m_symbols.name(feature)));
    features.push_back({feature, restrictionIndex, span});
}

void SignatureBuilder::markExtensional(Symbol type, Span span) {
    m_declared[mention(type, span)].extensionalAt = span;
}

std::string_view SignatureBuilder::nameOf(TypeId type) const {
    return m_symbols.name(m_signature.type(type).name);
}

std::string_view SignatureBuilder::featureName(FeatureId feature) const {
    return m_symbols.name(m_signature.feature(feature).name);
}

void SignatureBuilder::refuse(Span span, std::string message,
                              std::vector<Diagnostics::Related> related) {
    m_diagnostics.error(span, std::move(message), std::move(related));
    m_isSound = false;
}

SignatureBuilder::Result SignatureBuilder::build() && {
    std::vector<Index> order = sortTypes();
    linkTypes(order);
    if (!m_suppliesJoins)
        checkJoins();
    else if (addJoins(order))
        linkTypes(order = sortTypes());
    checkShape(order);
    m_signature.makeRoomForJoins();
    numberFeatures(order);
    if (m_declared[rootType].features.empty()) { // Otherwise every type would be at fault.
        for (const Index index : order) {
            inheritFeatures(m_declared[index].id);
            for (const OwnFeature& own : m_declared[index].features)
                addOwnFeature(m_declared[index].id, own);
        }
        checkAppropriatenessCycles();
    }
    m_signature.tabulateOffsets();
    return {std::move(m_signature), m_isSound};
}

/// Orders the types so that each follows its supertypes. A link that closes a cycle is reported
/// and cut.
std::vector<SignatureBuilder::Index> SignatureBuilder::sortTypes() {
    std::vector<bool> hasParent(m_declared.size());
    for (const Declared& declared : m_declared) {
        for (const Link& link : declared.children)
            hasParent[link.child] = true;
    }
    for (Index index = 1; index < m_declared.size(); ++index) {
        if (!hasParent[index])
            m_declared[rootType].children.push_back({index, m_declared[index].span});
    }

    // Children are walked from the last, so that the reversed order keeps them as declared.
    std::vector<std::pair<Index, std::size_t>> cuts;
    const auto child = [&](Index type, std::size_t number) {
        const std::vector<Link>& children = m_declared[type].children;
        return number < children.size()
                   ? std::optional(children[children.size() - 1 - number].child)
                   : std::nullopt;
    };
    std::vector<Index> finished =
        walkDepthFirst(m_declared.size(), child, [&](std::span<const Step> steps) {
            const std::vector<Link>& children = m_declared[steps.back().node].children;
            const std::size_t place =
                cuts.emplace_back(steps.back().node, children.size() - steps.back().followed)
                    .second;
            const std::string_view name = m_symbols.name(m_declared[steps.front().node].name);
            std::string cycle;
            for (const Step& step : steps)
                cycle += fmt::format("{} > ", m_symbols.name(m_declared[step.node].name));
            refuse(children[place].span,
                   fmt::format("'{}' would be its own subtype: {}{}", name, cycle, name));
        });
    for (const auto& [type, place] : cuts)
        m_declared[type].children.erase(m_declared[type].children.begin() +
                                        static_cast<std::ptrdiff_t>(place));
    std::ranges::reverse(finished);
    std::ranges::stable_partition(finished, [](Index index) { return index <= wrappedType; });
    return finished;
}

void SignatureBuilder::linkTypes(const std::vector<Index>& order) {
    m_signature = {};
    std::vector<Signature::Type>& types = m_signature.m_types;
    types.reserve(order.size());
    for (const Index index : order) {
        Declared& declared = m_declared[index];
        declared.id = m_signature.m_typeCount++;
        types.push_back({.name = declared.name, .span = declared.span});
        if (declared.id != wrappedType)
            m_signature.m_typesByName.emplace(declared.name, declared.id);
    }
    for (auto index = order.rbegin(); index != order.rend(); ++index) {
        const TypeId id = m_declared[*index].id;
        std::set<TypeId> children;
        for (const Link& link : m_declared[*index].children)
            children.insert(m_declared[link.child].id);
        Signature::Type& type = types[id];
        type.subtypes = TypeSet(id);
        for (const TypeId child : children) {
            if (type.subtypes.contains(child))
                continue; // Also a subtype of an earlier child, so not an immediate one.
            type.subtypes.insertAll(types[child].subtypes);
            type.children.push_back(child);
            types[child].parents.insert(types[child].parents.begin(), id);
        }
    }
}

void SignatureBuilder::checkShape(const std::vector<Index>& order) {
    for (const Index index : order) {
        const Declared& declared = m_declared[index];
        Signature::Type& type = m_signature.m_types[declared.id];
        if (type.children.size() == 1 && declared.children.size() == 1 && index != rootType &&
            !m_allowsOnlySubtypes)
            m_diagnostics.warning(declared.children[0].span,
                                  fmt::format("'{}' is the only subtype of '{}'; one type would do "
                                              "unless more are to come",
                                              nameOf(type.children[0]), nameOf(declared.id)));
        if (!declared.extensionalAt)
            continue;
        type.isExtensional = type.children.empty();
        if (!type.isExtensional)
            m_diagnostics.error(*declared.extensionalAt,
                                fmt::format("'{}' has subtypes, so it cannot be extensional; list "
                                            "its subtypes instead",
                                            nameOf(declared.id)),
                                {{type.span, "its subtypes are declared here"}});
    }
}

/// Numbers the features, and checks that one type introduces each.
void SignatureBuilder::numberFeatures(const std::vector<Index>& order) {
    std::unordered_map<Symbol, Signature::Feature> introduced;
    std::set<Symbol> reported;
    for (const Index index : order) {
        const TypeId id = m_declared[index].id;
        for (const OwnFeature& own : m_declared[index].features) {
            const Signature::Feature& first =
                introduced.try_emplace(own.name, Signature::Feature{own.name, own.span, id})
                    .first->second;
            if (m_signature.subsumes(first.introducer, id) || !reported.insert(own.name).second)
                continue;
            refuse(own.span,
                   fmt::format("the feature '{0}' is introduced at both '{1}' and '{2}'; rename "
                               "one, or add a type such as 'has_{0}' above both and introduce it "
                               "there",
                               m_symbols.name(own.name), nameOf(first.introducer), nameOf(id)),
                   {{first.span, "it is also introduced here"}});
        }
    }
    std::vector<Signature::Feature>& features = m_signature.m_features;
    for (const auto& entry : introduced)
        features.push_back(entry.second);
    std::ranges::sort(features, {}, [&](const auto& each) { return m_symbols.name(each.name); });
    for (FeatureId id = 0; id < features.size(); ++id)
        m_signature.m_featuresByName.emplace(features[id].name, id);
}

void SignatureBuilder::inheritFeatures(TypeId type) {
    std::vector<Signature::Appropriate>& features = m_signature.m_types[type].features;
    for (const TypeId parent : m_signature.type(type).parents) {
        for (const Signature::Appropriate& inherited : m_signature.type(parent).features) {
            const auto place = placeFor(features, inherited.feature);
            if (place == features.end() || place->feature != inherited.feature) {
                features.insert(place, inherited);
                continue;
            }
            const TypeId joined = m_signature.join(place->restriction, inherited.restriction);
            if (joined == noType)
                refuse(m_signature.type(type).span,
                       fmt::format("'{}' inherits two values for '{}' that have no common "
                                   "subtype, '{}' and '{}'",
                                   nameOf(type), featureName(inherited.feature),
                                   nameOf(place->restriction), nameOf(inherited.restriction)),
                       {{place->span, "one is declared here"}, {inherited.span, "and one here"}});
            else if (joined != place->restriction)
                *place = {inherited.feature, joined, inherited.span};
        }
    }
}

void SignatureBuilder::addOwnFeature(TypeId type, const OwnFeature& own) {
    std::vector<Signature::Appropriate>& features = m_signature.m_types[type].features;
    const FeatureId feature = m_signature.m_featuresByName.at(own.name);
    const TypeId restriction = m_declared[own.restriction].id;
    const auto place = placeFor(features, feature);
    if (place == features.end() || place->feature != feature) {
        features.insert(place, {feature, restriction, own.span});
        return;
    }
    const TypeId joined = m_signature.join(place->restriction, restriction);
    if (joined == noType) {
        refuse(own.span,
               fmt::format("'{}' restricts '{}' to '{}', which has no common subtype with the "
                           "inherited '{}'",
                           nameOf(type), featureName(feature), nameOf(restriction),
                           nameOf(place->restriction)),
               {{place->span, "the inherited value is declared here"}});
    } else if (joined != place->restriction) {
        *place = {feature, joined, own.span};
        warnUnlessHomomorphic(type, *place);
    }
}

void SignatureBuilder::warnUnlessHomomorphic(TypeId type, const Signature::Appropriate& narrowed) {
    const TypeId introducer = m_signature.feature(narrowed.feature).introducer;
    std::vector<TypeId> parents = m_signature.type(type).parents;
    std::erase_if(parents, [&](TypeId each) { return !m_signature.subsumes(introducer, each); });
    if (parents.size() > 1)
        m_diagnostics.warning(
            narrowed.span,
            fmt::format("'{}' restricts '{}' to '{}', more than '{}' and '{}' do together, so "
                        "unifying those two adds a fact that neither holds",
                        nameOf(type), featureName(narrowed.feature), nameOf(narrowed.restriction),
                        nameOf(parents[0]), nameOf(parents[1])));
}

/// A type whose most general structure would contain itself has no such structure.
void SignatureBuilder::checkAppropriatenessCycles() {
    std::set<FeatureId> reported;
    const auto value = [&](TypeId type, std::size_t number) {
        const auto& features = m_signature.type(type).features;
        return number < features.size() ? std::optional(features[number].restriction)
                                        : std::nullopt;
    };
    const auto taken = [&](const Step& step) {
        return m_signature.type(step.node).features[step.followed - 1];
    };
    walkDepthFirst(m_signature.typeCount(), value, [&](std::span<const Step> steps) {
        const Signature::Appropriate last = taken(steps.back());
        if (!reported.insert(last.feature).second)
            return;
        std::vector<std::string_view> names;
        for (const Step& step : steps)
            names.push_back(featureName(taken(step).feature));
        refuse(last.span,
               fmt::format("every '{0}' must hold another '{0}' at {1}, without end; give '{2}' a "
                           "more general value that need not have this feature",
                           nameOf(last.restriction), fmt::join(names, ":"),
                           featureName(last.feature)));
    });
}

} // namespace gramwright
