#include "engine/constraints/abstraction.h"

#include "engine/machine/open_values.h"
#include "engine/prolog/terms.h"

#include <numeric>
#include <unordered_set>

namespace gramwright::constraints {

namespace {

/// Copies as much of a group as it touches.
class Projection {
public:
    Projection(Store& store, const Group& group) : m_store(store), m_heap(store.heap()) {
        for (const Literal& literal : group) {
            m_labelsRead.insert(literal.labelsRead.begin(), literal.labelsRead.end());
            for (const Literal::Touch& touch : literal.touches) {
                if (touch.reach == Reach::Whole && touch.path.isEmpty() &&
                    m_heap[touch.root].is(Tag::Record))
                    m_wholeRecords.insert(touch.root);
            }
        }
    }

    Cell copy(const Literal& literal) {
        const Predicate& predicate = *literal.predicate;
        std::vector<Cell> arguments;
        for (std::uint32_t place = 0; place < predicate.functor.arity; ++place) {
            arguments.push_back(predicate.components[place].isVacuous()
                                    ? m_store.newVariable()
                                    : copyTop(m_store.argument(literal.term, place)));
        }
        while (!m_uncopied.empty()) {
            const Address at = m_uncopied.back();
            m_uncopied.pop_back();
            const Cell part = copyTop(m_heap[at]);
            m_heap[at] = part;
        }
        return m_store.newCompound(predicate.functor.name, arguments);
    }

    /// The roots in some copied literals that lie in no record, from left to right.
    std::vector<Address> outermostRoots(std::span<const Cell> literals) const {
        std::vector<Address> roots;
        std::unordered_set<Address> seen;
        for (std::vector<Cell> waiting(literals.rbegin(), literals.rend()); !waiting.empty();) {
            const Value value = m_store.deref(waiting.back());
            waiting.pop_back();
            if (value.cell.isRoot()) {
                if (m_originals.contains(value.at) && seen.insert(value.at).second)
                    roots.push_back(value.at);
            } else if (value.cell.is(Tag::Compound) && seen.insert(value.cell.address()).second) {
                for (std::uint32_t index = m_store.functorOf(value.cell).arity; index-- > 0;)
                    waiting.push_back(m_store.argument(value.cell, index));
            }
        }
        return roots;
    }

    Cell originalOf(Address root) const { return Cell::ref(m_originals.at(root)); }

private:
    /// The parts of the copy still lead to the original's.
    Cell copyTop(Cell cell) {
        const Value value = m_store.deref(cell);
        if (!value.cell.isRoot() && !value.cell.is(Tag::Compound))
            return value.cell;
        const auto [known, isNew] =
            m_copies.try_emplace(value.cell.isRoot() ? value.at : value.cell.address());
        if (!isNew)
            return known->second;
        const Cell copy = known->second = newLike(value);
        if (value.cell.isRoot())
            m_originals.emplace(copy.address(), value.at);
        const Store::Parts parts = m_store.partsOf(m_store.deref(copy));
        for (Address index = 0; index < static_cast<Address>(parts.count); ++index)
            m_uncopied.push_back(parts.first + index);
        return copy;
    }

    Cell newLike(Value value) {
        if (value.cell.is(Tag::Variable))
            return m_store.newVariable();
        if (value.cell.is(Tag::Compound))
            return m_store.newCompound(m_store.functorOf(value.cell).name,
                                       argumentsOf(m_store, value.cell));
        std::vector<Attribute> attributes = attributesOf(m_heap, value);
        if (!m_wholeRecords.contains(value.at)) {
            std::erase_if(attributes, [&](const Attribute& attribute) {
                return !m_labelsRead.contains(attribute.value.address());
            });
        }
        return newRecord(m_heap, std::move(attributes));
    }

    Store& m_store;
    Heap& m_heap;
    std::unordered_set<Address> m_labelsRead;
    std::unordered_set<Address> m_wholeRecords;
    std::unordered_map<Address, Cell> m_copies;
    std::unordered_map<Address, Address> m_originals;
    std::vector<Address> m_uncopied;
};

std::uint64_t mixed(std::uint64_t hash, std::uint64_t more) {
    return FrozenHash()({{Cell::fromBits(hash), Cell::fromBits(more), Cell()}});
}

/// Sorts literals by their own shapes, and alike ones by where else their variables occur. This is
/// colour refinement, as in tests for graph isomorphism.
std::vector<std::size_t> canonicalOrder(Machine& machine, const Group& group,
                                        std::span<const Cell> copies) {
    std::vector<std::size_t> order(group.size());
    std::iota(order.begin(), order.end(), 0);
    if (group.size() == 1)
        return order;
    std::vector<std::uint64_t> colours;
    for (const Cell copy : copies)
        colours.push_back(FrozenHash()(machine.freezer().freeze(copy)));
    constexpr int rounds = 2;
    for (int round = 0; round < rounds; ++round) {
        std::unordered_map<Address, std::uint64_t> rootColours;
        for (std::size_t index = 0; index < group.size(); ++index) {
            std::uint64_t place = 0;
            for (const Literal::Touch& touch : group[index].touches)
                rootColours[touch.root] += mixed(colours[index], ++place);
        }
        for (std::size_t index = 0; index < group.size(); ++index) {
            for (const Literal::Touch& touch : group[index].touches)
                colours[index] = mixed(colours[index], rootColours[touch.root]);
        }
    }
    std::ranges::stable_sort(order, {}, [&](std::size_t index) { return colours[index]; });
    return order;
}

} // namespace

Abstraction::Abstraction(Machine& machine, const Group& group) : literalOrder(group.size()) {
    Store& store = machine.store();
    const Store::Trial trial(store);
    Projection projection(store, group);
    std::vector<Cell> written;
    for (const Literal& literal : group)
        written.push_back(projection.copy(literal));

    LiveClause sorted;
    for (const std::size_t index : canonicalOrder(machine, group, written)) {
        literalOrder[index] = sorted.body.size();
        sorted.body.push_back(written[index]);
    }
    std::vector<Cell> copies;
    std::unordered_map<Address, std::size_t> places;
    for (const Address root : projection.outermostRoots(sorted.body)) {
        places.emplace(root, copies.size());
        copies.push_back(Cell::ref(root));
        parameters.push_back(projection.originalOf(root));
    }
    for (const Address root : projection.outermostRoots(written))
        parameterOrder.push_back(places.at(root));
    sorted.head = store.newCompound("$record"_sym, copies);
    key = frozen(machine, sorted);
}

LiveClause Abstraction::definition(Store& store, Symbol name) const {
    const LiveClause sorted = thawed(store, key);
    std::vector<Cell> arguments;
    arguments.reserve(parameterOrder.size());
    for (const std::size_t place : parameterOrder)
        arguments.push_back(store.argument(sorted.head, static_cast<std::uint32_t>(place)));
    LiveClause written{store.newCompound(name, arguments), {}};
    for (const std::size_t index : literalOrder)
        written.body.push_back(sorted.body[index]);
    return written;
}

} // namespace gramwright::constraints
