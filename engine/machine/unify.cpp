// Unification of totally well-typed feature structures and of terms.
//
// This is union-find unification (Huet 1976): two nodes are made one *before* their features are
// unified, so cycles need no check. When the join of two types is more specific than either, the
// node is *promoted*: it gains the join's features, its values gain the join's restrictions, and
// the constraints of the types that it gained become pending. Tasks are pushed last first, so that
// values meet their constraints in the order of the features, and before their node meets its own.
// A goal with a cut or a negation can tell the difference.
//
// tests/engine/machine holds it to a naive unifier on random signatures and cyclic structures.

#include "engine/machine/store.h"

namespace gramwright {

bool Store::unify(Cell a, Cell b) {
    const Value left = deref(a);
    const Value right = deref(b);
    const Quick outcome = unifyQuickly(left, right);
    return outcome == Quick::Unsettled ? unifyInFull(left, right) : outcome == Quick::Holds;
}

bool Store::unifyInFull(Value a, Value b) {
    return finishTasks(unifyValues(a, b));
}

bool Store::addType(Value value, TypeId type) {
    return finishTasks(narrow(value, type));
}

Value Store::open(Value value, TypeId type) {
    return addType(value, type) ? expanded(deref(Cell::ref(value.at))) : Value();
}

Value Store::expanded(Value value) {
    if (!value.cell.is(Tag::Lazy))
        return value;
    if (value.cell.type() == wrappedType) {
        const Address term = m_heap.push(Cell::variable().withWatchers(value.cell.watchers()));
        m_heap.set(value.at, Cell::pointer(Tag::Wrapped, term));
        return {m_heap[value.at], value.at};
    }
    if (m_signature.arity(value.cell.type()) == 0)
        return value;
    const Address node = build(m_behaviours[value.cell.type()]);
    m_heap[node] = m_heap[node].withWatchers(value.cell.watchers());
    m_heap.set(value.at, Cell::ref(node));
    return {m_heap[node], node};
}

bool Store::finishTasks(bool succeeded) {
    if (m_tasks.empty())
        return succeeded;
    m_unifiedTerms.clear();
    while (succeeded && !m_tasks.empty()) {
        const Task task = m_tasks.pop();
        if (task.count > 0)
            succeeded = unifyParts(task);
        else if (const auto type = static_cast<TypeId>(task.right); type != noType)
            succeeded = narrow(deref(Cell::ref(task.left)), type);
        else
            m_pending.push(Cell::pointer(Tag::Compound, task.left));
    }
    m_tasks.truncate(0);
    return succeeded;
}

/// Most pairs are alike, or one is an untouched leaf. This goes on through those, and down into
/// nodes of one type, until it meets a pair that needs more.
[[gnu::always_inline]] inline bool Store::unifyParts(Task task) {
    while (task.count-- > 0) {
        const Value a = m_heap.valueAt(task.left++);
        const Value b = m_heap.valueAt(task.right++);
        const bool areAlike = a.cell == b.cell;
        if (areAlike && (a.at == b.at || !a.cell.isRoot()))
            continue;
        const Address older = std::min(a.at, b.at);
        const Address younger = std::max(a.at, b.at);
        if (areAlike && a.cell.isBlank()) {
            m_heap.set(younger, Cell::ref(older));
        } else if (b.cell.isTyped() && givesWay(a.cell, b.cell)) {
            m_heap.set(a.at, Cell::ref(b.at));
        } else if (a.cell.isTyped() && givesWay(b.cell, a.cell)) {
            m_heap.set(b.at, Cell::ref(a.at));
        } else {
            if (task.count > 0)
                m_tasks.push(task);
            if (!areAlike || a.cell != Cell::node(a.cell.type()))
                return unifyValues(a, b);
            m_heap.set(younger, Cell::ref(older));
            task = {younger + 1, older + 1, m_signature.arity(a.cell.type())};
        }
    }
    return true;
}

[[gnu::always_inline]] inline bool Store::unifyValues(Value a, Value b) {
    if (!a.cell.isRoot()) {
        if (!b.cell.isRoot())
            return a.cell == b.cell || unifyTerms(a, b);
        std::swap(a, b);
    } else if (b.cell.isRoot()) {
        return a.at == b.at || unifyRoots(a, b);
    }
    if (!a.cell.is(Tag::Variable) && !(b.cell.is(Tag::Wrapped) && typeOf(a.cell) <= wrappedType))
        return a.cell.isOpen() ? unifyOpen(a, b) : clash(a, b);
    bindToTerm(a, b);
    return true;
}

inline bool Store::unifyTerms(Value a, Value b) {
    if (a.cell.tag() != b.cell.tag() || a.cell.tag() >= Tag::Atom)
        return clash(a, b);
    const Address left = a.cell.address();
    const Address right = b.cell.address();
    if (!a.cell.is(Tag::Compound)) {
        m_tasks.push({left, right, a.cell.is(Tag::Float) ? 2U : 1U});
        return true;
    }
    if (m_heap[left] != m_heap[right])
        return clash(a, b);
    if (!m_unifiedTerms.hasSeen(left, right))
        m_tasks.push({left + 1, right + 1, m_heap[left].arity()});
    return true;
}

inline bool Store::unifyRoots(Value a, Value b) {
    // Let `a` be the one that gives way: the less built, or else the younger, which needs no trail.
    if (a.cell.tag() > b.cell.tag() || (a.cell.tag() == b.cell.tag() && a.at < b.at))
        std::swap(a, b);
    if (b.cell.tag() > Tag::Node)
        return unifyOpen(b, a);
    const TypeId joined = m_signature.join(a.cell.type(), b.cell.type());
    if (joined == noType)
        return clash(a, b);
    if (joined == b.cell.type())
        absorb(b, a);
    else if (joined == a.cell.type() && a.cell.tag() == b.cell.tag())
        absorb(a, b);
    else
        promote(b, a, joined);
    return true;
}

/// Merges a root into one that already has the joined type.
inline void Store::absorb(Value survivor, Value other) {
    bind(other, Cell::ref(survivor.at));
    if (!other.cell.is(Tag::Node))
        return;
    const std::uint32_t arity = m_signature.arity(other.cell.type());
    if (arity == m_signature.arity(survivor.cell.type())) {
        if (arity > 0)
            m_tasks.push({other.at + 1, survivor.at + 1, arity});
        return;
    }
    const auto& features = m_signature.type(other.cell.type()).features;
    Address cell = other.at + static_cast<Address>(arity);
    for (auto each = features.rbegin(); each != features.rend(); ++each) {
        const std::uint32_t offset = m_signature.offset(survivor.cell.type(), each->feature);
        m_tasks.push({cell--, survivor.at + static_cast<Address>(offset), 1});
    }
}

bool Store::narrow(Value value, TypeId type) {
    const TypeId current = typeOf(value.cell);
    const TypeId joined = current == noType ? noType : m_signature.join(current, type);
    if (joined == noType)
        return clash(value, {Cell::lazy(type)}) && narrow(deref(Cell::ref(value.at)), type);
    if (joined != current || value.cell.is(Tag::Variable))
        promote(value, {Cell::lazy(rootType)}, joined);
    return true;
}

/// Gives a root a more specific type, and merges the partner into it if that has an address.
/// The partner is a Node only if the value is.
void Store::promote(Value value, Value partner, TypeId type) {
    const TypeBehaviour& behaviour = m_behaviours[type];
    Address result = value.at;
    if (behaviour.isLazy && !value.cell.is(Tag::Node)) {
        bind(value, Cell::lazy(type));
    } else {
        result = build(behaviour);
        const Cell node = Cell::ref(result);
        for (auto each = behaviour.constraints.rbegin(); each != behaviour.constraints.rend();
             ++each) {
            if (!m_signature.subsumes(each->type, value.cell.type()) &&
                !m_signature.subsumes(each->type, partner.cell.type()))
                m_tasks.push({newGoal(each->procedure, {&node, 1}).address(),
                              static_cast<Address>(noType), 0});
        }
        fillPromoted(result, value, partner);
        bind(value, node);
    }
    if (partner.at != 0)
        bind(partner, Cell::ref(result));
}

/// Puts the values of the old nodes into a new one that so far has only defaults.
void Store::fillPromoted(Address node, Value value, Value partner) {
    const auto& features = m_signature.type(m_heap[node].type()).features;
    for (std::size_t index = features.size(); index > 0; --index) {
        const Signature::Appropriate& each = features[index - 1];
        const Address cell = node + static_cast<Address>(index);
        bool isFilled = false;
        bool isRestricted = false;
        for (const Value old : {value, partner}) {
            const std::uint32_t offset =
                old.cell.is(Tag::Node) ? m_signature.offset(old.cell.type(), each.feature) : 0;
            if (offset == 0)
                continue;
            const Address oldCell = old.at + static_cast<Address>(offset);
            if (std::exchange(isFilled, true))
                m_tasks.push({cell, oldCell, 1});
            else
                m_heap[cell] = m_heap.handle(oldCell);
            isRestricted = isRestricted || m_behaviours[old.cell.type()].expansion[offset] ==
                                               Cell::lazy(each.restriction);
        }
        if (!isFilled) {
            isRestricted = m_behaviours[each.restriction].isLazy;
            if (!isRestricted)
                m_heap[cell] = Cell::lazy(rootType);
        }
        if (!isRestricted)
            m_tasks.push({cell, static_cast<Address>(each.restriction), 0});
    }
}

bool Store::clash(Value a, Value b) const {
    if (onClash) [[unlikely]]
        onClash(a, b);
    return relaxes && relaxes(a, b);
}

} // namespace gramwright
