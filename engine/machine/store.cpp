#include "engine/machine/store.h"

#include <bit>

namespace gramwright {

namespace {

constexpr unsigned floatHalfBits = 32;

} // namespace

Store::Store(const TypeSystem& types, Watchdog& watchdog)
    : m_heap(watchdog),
      m_signature(types.signature),
      m_behaviours(types.behaviours.data()),
      m_blank(types.notation.isUntyped ? Cell::variable() : Cell::lazy(rootType)),
      m_tasks(watchdog),
      m_pending(watchdog) {
    m_heap.push(Cell::variable()); // This is agendaRoot,
    m_heap.push(Cell::variable()); // and this queueCell.
}

Cell Store::newFloat(double value) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    const Address first =
        m_heap.push(Cell::integer(static_cast<std::uint32_t>(bits >> floatHalfBits)));
    m_heap.push(Cell::integer(static_cast<std::uint32_t>(bits)));
    return Cell::pointer(Tag::Float, first);
}

double Store::floatOf(Cell cell) const {
    const auto high = static_cast<std::uint64_t>(m_heap[cell.address()].integer());
    const auto low = static_cast<std::uint64_t>(m_heap[cell.address() + 1].integer());
    return std::bit_cast<double>(high << floatHalfBits | low);
}

Cell Store::newCompound(Symbol name, std::span<const Cell> arguments) {
    const auto arity = static_cast<std::uint32_t>(arguments.size());
    if (arity == 0)
        return Cell::atom(name);
    const Address header = m_heap.allocate(arity + 1);
    m_heap[header] = Cell::header({name, arity});
    std::ranges::copy(arguments, &m_heap[header + 1]);
    return Cell::pointer(Tag::Compound, header);
}

Cell Store::newList(std::span<const Cell> items, Cell tail) {
    for (auto item = items.rbegin(); item != items.rend(); ++item)
        tail = newCompound("."_sym, {*item, tail});
    return tail;
}

Store::Parts Store::partsOf(Value value) const {
    const Cell cell = value.cell;
    switch (cell.tag()) {
    case Tag::Node:
        return {value.at + 1, m_signature.arity(cell.type())};
    case Tag::Record:
    case Tag::AtomSet:
        return {value.at + 1, cell.size()};
    case Tag::Compound:
        return {cell.address() + 1, m_heap[cell.address()].arity()};
    case Tag::Float:
        return {cell.address(), 2};
    case Tag::Wrapped:
        return {cell.address(), 1};
    default:
        return {};
    }
}

Cell Store::newGoal(ProcedureId procedure, std::span<const Cell> arguments) {
    const auto arity = static_cast<std::uint32_t>(arguments.size()) + 1;
    const Address header = m_heap.allocate(arity + 1);
    m_heap[header] = Cell::header({"$goal"_sym, arity});
    m_heap[header + 1] = Cell::integer(procedure);
    std::ranges::copy(arguments, &m_heap[header + 1] + 1);
    return Cell::pointer(Tag::Compound, header);
}

// A suspension is `$suspension(Woken, Goal)`, with Woken unbound while it waits. A list of watchers
// is a chain of links, each two cells: a suspension, and a Ref to the next link or to 0.

void Store::suspend(Cell goal, std::span<const Address> roots) {
    const Cell record = newCompound("$suspension"_sym, {Cell::variable(), goal});
    for (const Address root : roots) {
        const Address link = m_heap.push(record);
        m_heap.push(Cell::ref(m_heap[root].watchers()));
        m_heap.set(root, m_heap[root].withWatchers(link));
    }
}

std::vector<Store::Suspension> Store::waiting(Address watchers) const {
    std::vector<Suspension> suspensions;
    for (Address link = watchers; link != 0; link = m_heap[link + 1].address()) {
        const Cell record = m_heap[link];
        const Value woken = deref(argument(record, 0));
        if (!woken.cell.is(Tag::Atom))
            suspensions.push_back({record, argument(record, 1), woken.at});
    }
    std::ranges::reverse(suspensions);
    return suspensions;
}

bool Store::settle(std::vector<Cell>& goals) {
    for (std::uint32_t index = 0; index < m_pending.size(); ++index) {
        const Cell pending = m_pending[index];
        if (!pending.is(Tag::Ref)) {
            goals.push_back(pending);
            continue;
        }
        for (const Suspension& suspension : waiting(pending.address())) {
            m_heap.set(suspension.identity, Cell::atom("true"_sym));
            const Cell goal = suspension.goal;
            if (!isInequation(goal))
                goals.push_back(goal);
            else if (!inequate(argument(goal, 0), argument(goal, 1)))
                return false;
        }
    }
    dropPending();
    return true;
}

bool Store::unifiable(Cell a, Cell b) {
    const Trial trial(*this);
    std::vector<Cell> notRun;
    return unify(a, b) && settle(notRun);
}

Store::Trial::Trial(Store& store)
    : m_store(store),
      m_mark(store.m_heap.mark()),
      m_barrier(store.m_heap.barrier()),
      m_pending(store.m_pending.items().begin(), store.m_pending.items().end()) {
    store.m_heap.setBarrier(m_mark.top);
    store.dropPending();
}

Store::Trial::~Trial() {
    m_store.m_heap.undo(m_mark);
    m_store.m_heap.setBarrier(m_barrier);
    m_store.dropPending();
    for (const Cell pending : m_pending) // They fit, since they were there before.
        m_store.m_pending.pushIntoRoom(pending);
}

} // namespace gramwright
