#pragma once

#include "engine/debugger/sites.h"
#include "engine/explain/follower.h"

#include <unordered_map>

namespace gramwright {

/// A side table of the step that gave each value. It reads the trail at every port, so the machine
/// need not know of it.
class Origins {
public:
    Origins(Machine& machine, Follower& follower, const Sites& sites);

    /// Must be called before each port, and before asking.
    void update();
    /// `root` is a structure that may hold the value, and `feature` is the one that leads to it.
    /// Nothing if no text gave it.
    std::optional<Origin> of(Value value, Cell root, std::optional<Symbol> feature) const;
    /// A step of the path into a term is the number of an argument, from 1.
    std::optional<Origin> at(Cell root, std::span<const std::string> path);
    Origin ofCurrentStep() const { return m_sites.originOf(currentSite()); }

private:
    struct Undo {
        std::size_t trailSize = 0;
        Address address = 0;
        std::optional<SiteId> before;
    };

    SiteId currentSite() const;
    std::optional<SiteId> find(Address address) const;
    void set(Address address, std::optional<SiteId> site, std::size_t trailSize);
    std::optional<Origin> ofDefault(TypeId type, Symbol feature) const;

    Store& m_store;
    const SymbolTable& m_symbols;
    Follower& m_follower;
    const Sites& m_sites;
    std::unordered_map<Address, SiteId> m_table;
    std::vector<Undo> m_undo;
};

} // namespace gramwright
