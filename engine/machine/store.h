#pragma once

#include "engine/machine/heap.h"
#include "engine/machine/program.h"

#include <functional>
#include <optional>
#include <set>

namespace gramwright {

/// Lets a walk over two terms end even if they are cyclic. It remembers nothing until the walk has
/// grown long, so the usual small terms cost one count.
class PairMemory {
public:
    void clear() {
        if (std::exchange(m_pairs, 0) > patience)
            m_seen.clear();
    }
    bool hasSeen(Address a, Address b) {
        return ++m_pairs > patience && !m_seen.emplace(a, b).second;
    }

private:
    static constexpr std::size_t patience = 4096;

    std::size_t m_pairs = 0;
    std::set<std::pair<Address, Address>> m_seen;
};

/// The logic of values on a heap: making them, unifying them, and suspending goals on them.
///
/// An operation that returns false may leave its work half done, for backtracking to undo. One
/// that succeeds may leave work *pending*: woken inequations, woken goals, and the constraints of
/// types that nodes have gained. The machine runs those before its next instruction.
class Store {
public:
    Store(const TypeSystem& types, Watchdog& watchdog);

    Heap& heap() { return m_heap; }
    const Heap& heap() const { return m_heap; }
    const Signature& signature() const { return m_signature; }
    const TypeBehaviour& behaviourOf(TypeId type) const { return m_behaviours[type]; }
    Value deref(Cell cell) const { return m_heap.deref(cell); }

    // Making and taking apart.

    Cell newVariable() { return Cell::ref(m_heap.push(Cell::variable())); }
    /// The most general value that a description can be said of.
    Cell newNode() { return Cell::ref(m_heap.push(m_blank)); }
    Cell newFloat(double value);
    /// With no arguments, this is the atom. The arguments must not lie in the heap itself.
    Cell newCompound(Symbol name, std::span<const Cell> arguments);
    Cell newCompound(Symbol name, std::initializer_list<Cell> arguments) {
        return newCompound(name, std::span(arguments));
    }
    Cell newList(std::span<const Cell> items, Cell tail = Cell::atom("[]"_sym));

    double floatOf(Cell cell) const;
    /// Of an Atom or a Compound cell.
    Functor functorOf(Cell cell) const {
        return cell.is(Tag::Atom) ? Functor{cell.symbol(), 0} : m_heap[cell.address()].functor();
    }
    bool isCompound(Cell cell, Symbol name, std::uint32_t arity) const {
        return cell.is(Tag::Compound) && m_heap[cell.address()] == Cell::header({name, arity});
    }
    /// Arguments count from 0.
    Cell argument(Cell compound, std::uint32_t index) const {
        return m_heap.handle(compound.address() + 1 + static_cast<Address>(index));
    }
    /// The type of a dereferenced cell: the root type for a variable, noType for an untyped value.
    static TypeId typeOf(Cell cell) {
        if (cell.isTyped() || cell.is(Tag::Variable))
            return cell.type();
        return cell.is(Tag::Wrapped) ? wrappedType : noType;
    }
    /// What clauses are indexed on; see Clause::keys.
    Cell keyOf(Cell cell) const { return m_heap.keyOf(cell); }

    /// The cells that a dereferenced value holds: features, arguments, or a wrapped term.
    struct Parts {
        Address first = 0;
        std::uint32_t count = 0;
    };
    Parts partsOf(Value value) const;

    /// Builds what a Lazy cell stands for, one level deep. Other values are returned as they are.
    Value expanded(Value value);

    // Adding information.

    bool unify(Cell a, Cell b);
    bool unifyInFull(Value a, Value b);
    bool addType(Value value, TypeId type);
    /// Adds a type that has features. Returns the node, whose address is 0 on failure.
    Value open(Value value, TypeId type);

    // Most steps of a run fill in a value of which nothing was known but its type. These do that
    // much in line, and call nothing. They leave no work pending.
    enum class Quick : std::uint8_t { Holds, Fails, Unsettled };
    Quick unifyQuickly(Value a, Value b);
    Quick addTypeQuickly(Value value, TypeId type);
    /// If it holds, the value becomes the node.
    Quick openQuickly(Value& value, TypeId type);
    /// Whether a value is one unwatched cell that is known to add nothing to another.
    bool givesWay(Cell cell, Cell other) const;
    /// The cell must be a blank root.
    Quick overwrite(Address blank, Cell cell);
    Quick quickClash() const { return reportsClashes() ? Quick::Unsettled : Quick::Fails; }

    /// Overwrites a root, and wakes its watchers.
    void bind(Value root, Cell cell) {
        if (root.cell.watchers() != 0) [[unlikely]]
            m_pending.push(Cell::ref(root.cell.watchers()));
        m_heap.set(root.at, cell);
    }

    // Identity. Two values are identical if they are one node, equal terms, or of one extensional
    // type with identical features.

    /// Where two values first fail to be identical.
    struct Difference {
        Value left;
        Value right;
    };
    std::optional<Difference> firstDifference(Cell a, Cell b);
    bool identical(Cell a, Cell b);
    /// Fails if the values are identical, now or whenever they become so.
    bool inequate(Cell a, Cell b);

    // Suspension. A goal is `$goal(ProcedureId, Arguments...)`, or `A =\= B` for an inequation.

    Cell newGoal(ProcedureId procedure, std::span<const Cell> arguments);
    /// The goal wakes once, when the first of the roots changes.
    void suspend(Cell goal, std::span<const Address> roots);

    struct Suspension {
        Cell record;
        Cell goal;
        Address identity = 0; ///< The same wherever this suspension hangs.
    };
    /// The suspensions in a root's list of watchers that have not woken yet, oldest first.
    std::vector<Suspension> waiting(Address watchers) const;
    bool isInequation(Cell goal) const { return isCompound(goal, "=\\="_sym, 2); }

    bool hasPending() const { return !m_pending.empty(); }
    void dropPending() { m_pending.truncate(0); }
    /// Checks the pending inequations, and moves the pending goals to a list in order.
    bool settle(std::vector<Cell>& goals);

    /// Whether two values unify without breaking an inequation. Constraints and goals are not run.
    bool unifiable(Cell a, Cell b);

    /// Told of the two values that do not unify, before anything is undone. One may be a bare
    /// Lazy cell at no address, for a type that was being added.
    std::function<void(Value, Value)> onClash;
    /// If set, it is asked next. It may have the run go on as if they had unified. For a type that
    /// was being added, it must first make the value one that can take the type.
    std::function<bool(Value, Value)> relaxes;

    bool reportsClashes() const { return onClash || relaxes; }

    /// Undoes all that happens while it lives.
    class Trial {
    public:
        explicit Trial(Store& store);
        ~Trial();
        Trial(const Trial&) = delete;
        Trial& operator=(const Trial&) = delete;

    private:
        Store& m_store;
        Heap::Mark m_mark;
        Address m_barrier;
        std::vector<Cell> m_pending;
    };

private:
    /// Unify `count` cells from `left` with as many from `right`, or, if `count` is 0, add the type
    /// `right` to the value at `left`. If that is noType, the goal at `left` becomes pending.
    struct Task {
        Address left = 0;
        Address right = 0;
        std::uint32_t count = 0;
    };

    bool finishTasks(bool succeeded);
    bool unifyParts(Task task);
    bool unifyValues(Value a, Value b);
    bool unifyRoots(Value a, Value b);
    bool unifyTerms(Value a, Value b);
    bool unifyOpen(Value open, Value other);
    bool unifyRecords(Value a, Value b);
    /// A watched heap keeps the way to the cell that a term was first written in.
    void bindToTerm(Value root, Value term) {
        bind(root, m_heap.isWatched() && term.at != 0 ? Cell::ref(term.at) : term.cell);
    }
    void absorb(Value survivor, Value other);
    bool narrow(Value value, TypeId type);
    void promote(Value value, Value partner, TypeId type);
    void fillPromoted(Address node, Value value, Value partner);
    Address build(const TypeBehaviour& behaviour);
    bool clash(Value a, Value b) const;

    Heap m_heap;
    const Signature& m_signature;
    const TypeBehaviour* m_behaviours;
    Cell m_blank;
    Stack<Task> m_tasks;
    Stack<Cell> m_pending; ///< Goals, and Refs to lists of watchers.
    PairMemory m_unifiedTerms;
};

[[gnu::always_inline]] inline bool Store::givesWay(Cell cell, Cell other) const {
    if (!cell.isBlank())
        return false;
    return cell.is(Tag::Variable) ||
           (other.isTyped() && (cell.type() == rootType ||
                                m_signature.knownJoin(cell.type(), other.type()) == other.type()));
}

[[gnu::always_inline]] inline Store::Quick Store::overwrite(Address blank, Cell cell) {
    if (!m_heap.canSet(blank))
        return Quick::Unsettled;
    m_heap.set(blank, cell);
    return Quick::Holds;
}

[[gnu::always_inline]] inline Store::Quick Store::unifyQuickly(Value a, Value b) {
    if (a.cell == b.cell) {
        if (a.at == b.at || !a.cell.isRoot())
            return Quick::Holds;
        // The younger gives way, which needs no trail.
        return a.cell.isBlank() ? overwrite(std::max(a.at, b.at), Cell::ref(std::min(a.at, b.at)))
                                : Quick::Unsettled;
    }
    if (givesWay(a.cell, b.cell))
        return overwrite(a.at, b.handle());
    if (givesWay(b.cell, a.cell))
        return overwrite(b.at, a.handle());
    return !a.cell.isRoot() && !b.cell.isRoot() && !b.cell.holdsAddress() ? quickClash()
                                                                          : Quick::Unsettled;
}

[[gnu::always_inline]] inline Store::Quick Store::addTypeQuickly(Value value, TypeId type) {
    if (!value.cell.mayHaveType())
        return Quick::Unsettled;
    const TypeId joined = m_signature.knownJoin(type, value.cell.type());
    if (joined == value.cell.type() && !value.cell.is(Tag::Variable))
        return Quick::Holds;
    if (joined >= noType)
        return joined == noType ? quickClash() : Quick::Unsettled;
    return value.cell.isBlank() && m_behaviours[joined].isLazy
               ? overwrite(value.at, Cell::lazy(joined))
               : Quick::Unsettled;
}

[[gnu::always_inline]] inline Store::Quick Store::openQuickly(Value& value, TypeId type) {
    if (!value.cell.mayHaveType())
        return Quick::Unsettled;
    const TypeId joined = m_signature.knownJoin(type, value.cell.type());
    if (joined >= noType)
        return joined == noType ? quickClash() : Quick::Unsettled;
    if (!value.cell.isBlank())
        return value.cell.is(Tag::Node) && joined == value.cell.type() ? Quick::Holds
                                                                       : Quick::Unsettled;
    const TypeBehaviour& behaviour = m_behaviours[joined];
    if (!behaviour.isLazy || !m_heap.hasRoom(behaviour.size) || !m_heap.canSet(value.at))
        return Quick::Unsettled;
    m_heap.set(value.at, Cell::ref(m_heap.mark().top));
    value = {Cell::node(joined), build(behaviour)};
    return Quick::Holds;
}

[[gnu::always_inline]] inline Address Store::build(const TypeBehaviour& behaviour) {
    const Address node = m_heap.allocate(behaviour.size);
    copyFew({behaviour.expansion.data(), behaviour.size}, &m_heap[node]);
    return node;
}

} // namespace gramwright
