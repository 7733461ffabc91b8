#include "engine/generator/restrictor.h"

#include "engine/machine/open_values.h"

namespace gramwright {

namespace {

constexpr std::size_t levelsBelowSemantics = 3;
constexpr std::size_t mostGoals = 4;

} // namespace

Restrictor::Restrictor(Store& store, Cell semantics, std::span<const Symbol> semanticsPath)
    : m_store(store), m_semanticsPath(semanticsPath) {
    for (std::vector<Cell> waiting{semantics}; !waiting.empty();) {
        const Value value = store.deref(waiting.back());
        waiting.pop_back();
        if (value.cell.is(Tag::Compound)) {
            m_terms.push_back(value.cell);
            for (std::uint32_t index = 0; index < store.functorOf(value.cell).arity; ++index)
                waiting.push_back(store.argument(value.cell, index));
        } else if (value.cell.isRoot() && m_roots.insert(value.at).second &&
                   value.cell.is(Tag::Record)) {
            for (const Attribute& attribute : attributesOf(store.heap(), value))
                waiting.push_back(attribute.value);
        }
    }
}

bool Restrictor::isPartOfSemantics(Value value) const {
    if (value.cell.isRoot())
        return m_roots.contains(value.at);
    return value.cell.is(Tag::Compound) && std::ranges::any_of(m_terms, [&](Cell term) {
               return m_store.identical(term, value.cell);
           });
}

int Restrictor::guidanceFor(Cell category) {
    Value value = m_store.deref(category);
    std::span<const Symbol> path = m_semanticsPath;
    for (; !path.empty() && value.cell.is(Tag::Record); path = path.subspan(1)) {
        const Address next = findAttribute(m_store.heap(), value, path[0]);
        if (next == 0)
            break;
        value = m_store.deref(Cell::ref(next));
    }
    if (path.empty() && (value.cell.tag() >= Tag::Atom || isPartOfSemantics(value)))
        return 2;
    restricted(category);
    return m_hasMetSemantics ? 1 : 0;
}

Cell Restrictor::restricted(Cell category) {
    m_copies.clear();
    m_hasMetSemantics = false;
    const Cell copy = later(category, 0);
    finishTasks();
    return copy;
}

std::vector<Cell> Restrictor::restrictedGoals(std::span<const Cell> goals) {
    std::vector<Cell> kept;
    for (const Cell goal : goals) {
        bool waitsOnCategory = false;
        for (std::uint32_t index = 1; index < m_store.functorOf(goal).arity; ++index) {
            const Value value = m_store.deref(m_store.argument(goal, index));
            waitsOnCategory =
                waitsOnCategory || (value.cell.isRoot() && m_copies.contains(value.at));
        }
        if (waitsOnCategory && kept.size() < mostGoals &&
            std::ranges::none_of(kept, [&](Cell other) { return m_store.identical(goal, other); }))
            kept.push_back(goal);
    }
    for (Cell& goal : kept)
        goal = copyOf({goal}, m_semanticsPath.size());
    finishTasks();
    return kept;
}

Cell Restrictor::later(Cell original, std::size_t depth) {
    m_tasks.push_back({original, m_store.newVariable(), depth});
    return m_tasks.back().copy;
}

/// Breadth first, so that a shared value counts as near as it ever is.
void Restrictor::finishTasks() {
    for (; !m_tasks.empty(); m_tasks.pop_front()) {
        const Task task = m_tasks.front();
        const Value value = m_store.deref(task.original);
        if (isPartOfSemantics(value)) {
            m_hasMetSemantics = true;
            m_store.unify(task.copy, value.handle());
        } else if (value.cell.isRoot() && !m_copies.emplace(value.at, task.copy).second) {
            m_store.unify(task.copy, m_copies[value.at]);
        } else {
            m_store.unify(task.copy, copyOf(value, task.depth));
        }
    }
}

Cell Restrictor::copyOf(Value value, std::size_t depth) {
    Heap& heap = m_store.heap();
    if (value.cell.tag() >= Tag::Atom || value.cell.is(Tag::Float))
        return value.cell;
    if (value.cell.is(Tag::AtomSet))
        return newAtomSet(heap, atomsOf(heap, value));
    if (value.cell.is(Tag::Variable) || depth >= m_semanticsPath.size() + levelsBelowSemantics)
        return m_store.newVariable();
    if (value.cell.is(Tag::Record)) {
        std::vector<Attribute> attributes = attributesOf(heap, value);
        for (Attribute& attribute : attributes)
            attribute.value = later(attribute.value, depth + 1);
        return newRecord(heap, std::move(attributes), closedTypeOf(heap, value));
    }
    const Functor functor = m_store.functorOf(value.cell);
    std::vector<Cell> arguments(functor.arity);
    for (std::uint32_t index = 0; index < functor.arity; ++index)
        arguments[index] = later(m_store.argument(value.cell, index), depth + 1);
    return m_store.newCompound(functor.name, arguments);
}

} // namespace gramwright
