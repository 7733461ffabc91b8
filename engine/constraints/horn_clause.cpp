#include "engine/constraints/horn_clause.h"

#include <bit>
#include <unordered_map>

namespace gramwright::constraints {

namespace {

Cell keyOf(const Store& store, Cell literal, std::uint32_t place) {
    const Cell cell = store.deref(store.argument(literal, place)).cell;
    return cell.is(Tag::Float) ? Cell() : store.keyOf(cell);
}

/// Most values are small trees, and a walk that remembers nothing shows that by ending.
bool areSmallTrees(const Store& store, std::span<const Cell> values) {
    constexpr std::size_t largest = 4096;
    std::vector<Cell> waiting(values.begin(), values.end());
    for (std::size_t count = 0; !waiting.empty(); ++count) {
        if (count == largest)
            return false;
        const Store::Parts parts = store.partsOf(store.deref(waiting.back()));
        waiting.pop_back();
        for (Address index = 0; index < static_cast<Address>(parts.count); ++index)
            waiting.push_back(Cell::ref(parts.first + index));
    }
    return true;
}

} // namespace

Frozen frozen(Machine& machine, const LiveClause& clause) {
    std::vector<Cell> literals{clause.head};
    literals.insert(literals.end(), clause.body.begin(), clause.body.end());
    return machine.freezer().frozen(machine.store().newCompound("$record"_sym, literals));
}

LiveClause thawed(Store& store, const Frozen& clause) {
    return clauseOf(store, store.heap().thaw(clause));
}

LiveClause clauseOf(const Store& store, Cell value) {
    const Cell term = store.deref(value).cell;
    LiveClause clause{store.deref(store.argument(term, 0)).cell, {}};
    for (std::uint32_t index = 1; index < store.functorOf(term).arity; ++index)
        clause.body.push_back(store.deref(store.argument(term, index)).cell);
    return clause;
}

std::vector<Functor> functorsOf(const Store& store, std::span<const Cell> literals) {
    std::vector<Functor> functors;
    std::ranges::transform(literals, std::back_inserter(functors),
                           [&](Cell literal) { return store.functorOf(literal); });
    return functors;
}

std::size_t FrozenHash::operator()(std::span<const Cell> block) const {
    std::uint64_t hash = 0;
    for (const Cell cell : block)
        hash = (std::rotl(hash, 23) ^ cell.bits()) * 0x9E3779B97F4A7C15U;
    return hash;
}

HornClause::HornClause(Machine& machine, const LiveClause& clause, Span place)
    : term(frozen(machine, clause)), calls(functorsOf(machine.store(), clause.body)), span(place) {
    const Store& store = machine.store();
    for (std::uint32_t index = 0; index < store.functorOf(clause.head).arity; ++index)
        keys.push_back(keyOf(store, clause.head, index));
}

bool HornClause::mayMatch(const Store& store, Cell literal) const {
    for (std::uint32_t place = 0; place < keys.size(); ++place) {
        if (keys[place] == Cell())
            continue;
        if (const Cell key = keyOf(store, literal, place); key != Cell() && key != keys[place])
            return false;
    }
    return true;
}

std::optional<std::vector<Cell>> HornClause::resolve(Store& store, Cell literal) const {
    if (!mayMatch(store, literal))
        return std::nullopt;
    LiveClause copy = thawed(store, term);
    if (!store.unify(literal, copy.head))
        return std::nullopt;
    return std::move(copy.body);
}

bool areFinite(const Store& store, std::span<const Cell> values) {
    if (areSmallTrees(store, values))
        return true;
    std::unordered_map<Address, bool> isOnPath;
    std::vector<std::pair<Store::Parts, std::uint32_t>> path;
    const auto enter = [&](Cell cell) {
        const Store::Parts parts = store.partsOf(store.deref(cell));
        if (parts.count == 0)
            return true;
        const auto [known, isNew] = isOnPath.emplace(parts.first, true);
        if (isNew)
            path.emplace_back(parts, 0);
        return isNew || !known->second;
    };
    for (const Cell value : values) {
        enter(value);
        while (!path.empty()) {
            auto& [parts, followed] = path.back();
            if (followed == parts.count) {
                isOnPath[parts.first] = false;
                path.pop_back();
            } else if (!enter(Cell::ref(parts.first + static_cast<Address>(followed++)))) {
                return false;
            }
        }
    }
    return true;
}

} // namespace gramwright::constraints
