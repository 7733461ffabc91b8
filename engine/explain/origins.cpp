// Each change to a root is on the trail. If the root now leads to a value that says no more than it
// did, that value inherits its origin. A value that says more than any root which leads to it was
// given by the current step.

#include "engine/explain/origins.h"

#include "engine/grammar/clash.h"

#include <unordered_set>

namespace gramwright {

Origins::Origins(Machine& machine, Follower& follower, const Sites& sites)
    : m_store(machine.store()), m_symbols(machine.symbols()), m_follower(follower), m_sites(sites) {
    m_store.heap().takeLowestMark();
}

SiteId Origins::currentSite() const {
    Follower::Step step = m_follower.step(m_follower.current());
    while (step.parent != 0 && !m_sites[step.site].span.isKnown())
        step = m_follower.step(step.parent);
    return step.site;
}

std::optional<SiteId> Origins::find(Address address) const {
    const auto found = m_table.find(address);
    return found == m_table.end() ? std::nullopt : std::optional(found->second);
}

void Origins::set(Address address, std::optional<SiteId> site, std::size_t trailSize) {
    m_undo.push_back({trailSize, address, find(address)});
    if (site)
        m_table[address] = *site;
    else
        m_table.erase(address);
}

void Origins::update() {
    Heap& heap = m_store.heap();
    const Heap::Mark lowest = heap.takeLowestMark();
    while (!m_undo.empty() && m_undo.back().trailSize > lowest.trailSize) {
        const Undo undo = m_undo.back();
        set(undo.address, undo.before, 0);
        m_undo.resize(m_undo.size() - 2);
    }

    struct Change {
        Address from = 0;
        Address to = 0;
        std::size_t trailSize = 0;
        bool isGain = false;
    };
    std::vector<Change> changes;
    std::unordered_set<Address>
        seen; // The first change to a cell has what it was at the last port.
    std::unordered_set<Address> heirs;
    const std::span<const Heap::Change> trail = heap.trail();
    for (std::size_t index = lowest.trailSize; index < trail.size(); ++index) {
        const auto [before, address] = trail[index];
        if (!before.isRoot() || !seen.insert(address).second)
            continue;
        const Value now = heap.deref(Cell::ref(address));
        const bool isGain =
            m_store.keyOf(before) != m_store.keyOf(now.cell) || now.cell.is(Tag::AtomSet);
        if (!isGain)
            heirs.insert(now.at);
        changes.push_back({address, now.at, index + 1, isGain});
    }
    for (const Change& change : changes) {
        const bool isNew = change.to == change.from || change.to >= lowest.top;
        if (change.isGain && isNew && !heirs.contains(change.to))
            set(change.to, currentSite(), change.trailSize);
        else if (!change.isGain && find(change.from) && !find(change.to))
            set(change.to, find(change.from), change.trailSize);
    }
}

std::optional<Origin> Origins::ofDefault(TypeId type, Symbol feature) const {
    const Signature& signature = m_store.signature();
    for (TypeId holder = 0; holder < signature.typeCount(); ++holder) {
        for (const Signature::Appropriate& each : signature.type(holder).features) {
            if (each.restriction == type && signature.feature(each.feature).name == feature)
                return Origin{m_sites.sources().locate(each.span)};
        }
    }
    return std::nullopt;
}

std::optional<Origin> Origins::of(Value value, Cell root, std::optional<Symbol> feature) const {
    if (value.cell.is(Tag::Wrapped)) {
        if (const std::optional<SiteId> site =
                find(m_store.deref(Cell::ref(value.cell.address())).at))
            return m_sites.originOf(*site);
    }
    if (const std::optional<SiteId> site = find(value.at))
        return m_sites.originOf(*site);
    if (value.cell.is(Tag::Variable))
        return std::nullopt;

    // It came with a value that holds it: as a part of a term, or as a default of the signature.
    std::optional<Origin> origin =
        value.cell.isTyped() && feature ? ofDefault(value.cell.type(), *feature) : std::nullopt;
    std::vector<WayStep> way = wayTo(m_store, root, value.at);
    for (; !way.empty(); way.pop_back()) {
        const std::optional<SiteId> site = find(way.back().value.at);
        if (!site)
            continue;
        Origin holder = m_sites.originOf(*site);
        if (!origin)
            return holder;
        origin->uses = std::move(holder.uses);
        origin->uses.insert(origin->uses.begin(), std::move(holder.location));
        break;
    }
    return origin;
}

std::optional<Origin> Origins::at(Cell root, std::span<const std::string> path) {
    update();
    const Store::Trial trial(m_store);
    Value value = m_store.deref(root);
    std::optional<Symbol> feature;
    for (const std::string& name : path) {
        value = m_store.expanded(value);
        if (value.cell.is(Tag::Wrapped))
            value = m_store.deref(Cell::ref(value.cell.address()));
        const Store::Parts parts = m_store.partsOf(value);
        std::uint32_t part = 0;
        for (; part < parts.count; ++part) {
            feature = featureOfPart(m_store, value, part);
            if (value.cell.is(Tag::Compound) ? std::to_string(part + 1) == name
                                             : feature && m_symbols.name(*feature) == name)
                break;
        }
        if (part == parts.count)
            return std::nullopt;
        value = m_store.deref(Cell::ref(parts.first + static_cast<Address>(part)));
    }
    return of(value, root, feature);
}

} // namespace gramwright
