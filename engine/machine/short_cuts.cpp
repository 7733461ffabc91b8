// The common ways through the common instructions, as threaded code (Bell 1973).
//
// Each function here ends by calling the next instruction's, which the compiler makes a jump. None
// calls anything else, so the machine, the instruction and the slots stay in registers. One that
// meets anything unusual (a goal to wake, a stack to grow, a clash that someone watches for)
// returns its instruction undone, and interpreter.cpp carries it out in full.

#include "engine/machine/steps.h"

#include <cstring>

namespace gramwright {

namespace {

// Without optimisation those calls would pile up, so the two files then take turns.
#if defined(NDEBUG) && defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) &&                  \
    !defined(__SANITIZE_THREAD__)
constexpr bool callsBecomeJumps = true;
#else
constexpr bool callsBecomeJumps = false;
#endif

} // namespace

class Machine::ShortCuts {
public:
    using Code = const Instruction*;

    [[gnu::always_inline]] static Code start(Machine& m, Code at, Cell* slots) {
        return table[static_cast<std::size_t>(at->op)](m, at, slots);
    }

private:
    using Quick = Store::Quick;
    using Function = Code (*)(Machine&, Code, Cell*);
    using Table = std::array<Function, static_cast<std::size_t>(Op::Exhausted) + 1>;

    [[gnu::always_inline]] static Code goTo(Machine& m, Code next, Cell* slots) {
        return callsBecomeJumps ? start(m, next, slots) : next;
    }

    [[gnu::always_inline]] static Code after(Quick outcome, Machine& m, Code at, Cell* slots) {
        if (outcome == Quick::Holds) [[likely]]
            return goTo(m, at + 1, slots);
        return outcome == Quick::Fails ? fail(m, at, slots) : at;
    }

    static Code none(Machine&, Code at, Cell*) { return at; }

    // Making values.

    static Code newVariable(Machine& m, Code at, Cell* slots) {
        if (!m.m_store.heap().hasRoom(1)) [[unlikely]]
            return at;
        slots[at->slot] = m.m_store.newVariable();
        return goTo(m, at + 1, slots);
    }

    static Code constant(Machine& m, Code at, Cell* slots) {
        slots[at->slot] = at->constant;
        return goTo(m, at + 1, slots);
    }

    static Code copy(Machine& m, Code at, Cell* slots) {
        slots[at->slot] = slots[at->other];
        return goTo(m, at + 1, slots);
    }

    static Code build(Machine& m, Code at, Cell* slots) {
        if (!m.m_store.heap().hasRoom(static_cast<std::uint32_t>(at->operands.size()) + 1))
            [[unlikely]]
            return at;
        slots[at->slot] = buildTerm<anyCount>(*at, m.m_store.heap(), slots);
        return goTo(m, at + 1, slots);
    }

    // Adding to them.

    static Code addType(Machine& m, Code at, Cell* slots) {
        return after(m.m_store.addTypeQuickly(m.m_store.deref(slots[at->slot]), at->other), m, at,
                     slots);
    }

    template <std::size_t Count>
    static Code open(Machine& m, Code at, Cell* slots) {
        const Value node = m.m_store.deref(slots[at->slot]);
        if (node.cell != at->constant) {
            if constexpr (Count != anyCount) {
                if (node.cell.isBlank())
                    return openBlank<Count>(m, at, slots, node);
            }
            return openOther<Count>(m, at, slots, node);
        }
        loadOwnFeatures<Count>(*at, node.at, slots);
        return goTo(m, at + 1, slots);
    }

    template <std::size_t Count>
    [[gnu::noinline]] static Code openOther(Machine& m, Code at, Cell* slots, Value node) {
        const Quick outcome = m.m_store.openQuickly(node, at->other);
        if (outcome == Quick::Holds) [[likely]]
            loadFeatures<Count>(*at, node, m.m_store.signature(), slots);
        return after(outcome, m, at, slots);
    }

    /// For a young blank that gets just the instruction's type, and all of whose features it loads.
    /// That is how lists are built.
    template <std::size_t Count>
    [[gnu::noinline]] static Code openBlank(Machine& m, Code at, Cell* slots, Value blank) {
        Heap& heap = m.m_store.heap();
        const TypeBehaviour& behaviour = m.m_store.behaviourOf(at->other);
        if (behaviour.size != Count + 1 || !behaviour.isLazy || blank.at < heap.barrier() ||
            !heap.hasRoom(Count + 1) || !m.m_store.givesWay(blank.cell, at->constant))
            return openOther<Count>(m, at, slots, blank);
        const Address node = heap.allocate(Count + 1);
        std::memcpy(static_cast<void*>(&heap[node]), behaviour.expansion.data(),
                    (Count + 1) * sizeof(Cell));
        heap[blank.at] = Cell::ref(node);
        loadOwnFeatures<Count>(*at, node, slots);
        return goTo(m, at + 1, slots);
    }

    static Code unwrap(Machine& m, Code at, Cell* slots) {
        Heap& heap = m.m_store.heap();
        const Value value = heap.deref(slots[at->slot]);
        if (value.cell.is(Tag::Wrapped)) {
            slots[at->other] = Cell::ref(value.cell.address());
        } else if (value.cell.isBlank() && value.cell.type() <= wrappedType && heap.hasRoom(1) &&
                   heap.canSet(value.at)) {
            heap.set(value.at, Cell::pointer(Tag::Wrapped, heap.mark().top));
            slots[at->other] = m.m_store.newVariable();
        } else {
            return at;
        }
        return goTo(m, at + 1, slots);
    }

    static Code matchConstant(Machine& m, Code at, Cell* slots) {
        return after(m.m_store.unifyQuickly(m.m_store.deref(slots[at->slot]), {at->constant}), m,
                     at, slots);
    }

    /// It may give up half way, since what it has unified by then will unify again.
    template <std::size_t Count>
    static Code matchTerm(Machine& m, Code at, Cell* slots) {
        const Heap& heap = m.m_store.heap();
        const Value value = heap.deref(slots[at->slot]);
        if (!value.cell.is(Tag::Compound))
            return bindToTerm<Count>(m, at, slots, value);
        if (heap[value.cell.address()] != at->constant)
            return after(m.m_store.quickClash(), m, at, slots);
        const auto operands = operandsOf<Count>(*at);
        for (std::size_t index = 0; index < operands.size(); ++index) {
            const Address address = value.cell.address() + 1 + static_cast<Address>(index);
            if (operands[index].mode != Operand::Mode::Load)
                return matchRest(m, at, slots, address, &operands[index]);
            slots[operands[index].slot] = heap.handle(address);
        }
        return goTo(m, at + 1, slots);
    }

    [[gnu::noinline]] static Code matchRest(Machine& m, Code at, Cell* slots, Address address,
                                            const Operand* operand) {
        const Heap& heap = m.m_store.heap();
        for (; operand != std::to_address(at->operands.end()); ++operand, ++address) {
            if (operand->mode == Operand::Mode::Load) {
                slots[operand->slot] = heap.handle(address);
                continue;
            }
            const Cell wanted =
                operand->mode == Operand::Mode::Use ? slots[operand->slot] : operand->constant;
            const Quick outcome = m.m_store.unifyQuickly(heap.valueAt(address), heap.deref(wanted));
            if (outcome != Quick::Holds)
                return after(outcome, m, at, slots);
        }
        return goTo(m, at + 1, slots);
    }

    template <std::size_t Count>
    [[gnu::noinline]] static Code bindToTerm(Machine& m, Code at, Cell* slots, Value value) {
        Heap& heap = m.m_store.heap();
        if (value.cell != Cell::variable())
            return value.cell.is(Tag::Variable) ? at : after(m.m_store.quickClash(), m, at, slots);
        if (!heap.hasRoom(static_cast<std::uint32_t>(operandsOf<Count>(*at).size()) + 1) ||
            !heap.canSet(value.at)) [[unlikely]]
            return at;
        heap.set(value.at, Cell::pointer(Tag::Compound, heap.mark().top));
        buildTerm<Count>(*at, heap, slots);
        return goTo(m, at + 1, slots);
    }

    /// Mostly one side is a blank cell that gives way to a typed value. More general types have the
    /// lower numbers, and a blank has a lower tag than a node.
    static Code unify(Machine& m, Code at, Cell* slots) {
        const Heap& heap = m.m_store.heap();
        const Value a = heap.deref(slots[at->slot]);
        const Value b = heap.deref(slots[at->other]);
        if (a.cell.isBlank() && b.cell.isTyped() && a.cell.bits() < b.cell.bits())
            return giveWay(m, at, slots, a.at, b.at);
        if (b.cell.isBlank() && a.cell.isTyped() && b.cell.bits() < a.cell.bits())
            return giveWay(m, at, slots, b.at, a.at);
        return unifyOther(m, at, slots);
    }

    [[gnu::always_inline]] static Code giveWay(Machine& m, Code at, Cell* slots, Address blank,
                                               Address typed) {
        Heap& heap = m.m_store.heap();
        if (heap[blank].type() != rootType || blank < heap.barrier())
            return giveWayIfGeneral(m, at, slots, blank, typed);
        heap[blank] = Cell::ref(typed);
        return goTo(m, at + 1, slots);
    }

    [[gnu::noinline]] static Code giveWayIfGeneral(Machine& m, Code at, Cell* slots, Address blank,
                                                   Address typed) {
        const Heap& heap = m.m_store.heap();
        if (!m.m_store.givesWay(heap[blank], heap[typed]))
            return at;
        return after(m.m_store.overwrite(blank, Cell::ref(typed)), m, at, slots);
    }

    [[gnu::noinline]] static Code unifyOther(Machine& m, Code at, Cell* slots) {
        Store& store = m.m_store;
        return after(
            store.unifyQuickly(store.deref(slots[at->slot]), store.deref(slots[at->other])), m, at,
            slots);
    }

    static Code identical(Machine& m, Code at, Cell* slots) {
        const Cell a = m.m_store.deref(slots[at->slot]).cell;
        const Cell b = m.m_store.deref(slots[at->other]).cell;
        if (!a.is(Tag::Atom) || !b.is(Tag::Atom))
            return at;
        return after(a == b ? Quick::Holds : Quick::Fails, m, at, slots);
    }

    // Control.

    /// Whether a call needs no poll and no native.
    [[gnu::always_inline]] static bool isPlainCall(const Machine& m, const Procedure& procedure) {
        return m.m_ticksToPoll > 1 && procedure.index.isUsable();
    }

    static Code call(Machine& m, Code at, Cell* slots) {
        return callAt(m, at, slots, std::max(m.m_frame + 1, m.m_framesInUse), at + 1, m.m_frame);
    }

    static Code lastCall(Machine& m, Code at, Cell* slots) {
        Frame& frame = m.m_frames[m.m_frame];
        if (m.m_frame < m.m_framesInUse)
            return callAt(m, at, slots, m.m_framesInUse, frame.continuation, frame.parent);
        const Procedure& procedure = m.m_program.procedure(at->other);
        if (!isPlainCall(m, procedure)) [[unlikely]]
            return at;
        // The compiler has left this frame slots enough for the arguments.
        frame.procedure = &procedure;
        frame.cutBarrier = m.m_choices.size();
        passArguments(*at, slots, slots);
        return enterProcedure(m, at, slots, frame, procedure);
    }

    [[gnu::noinline]] static Code callAt(Machine& m, Code at, Cell* slots, std::uint32_t index,
                                         Code continuation, std::uint32_t parent) {
        const Procedure& procedure = m.m_program.procedure(at->other);
        if (!isPlainCall(m, procedure) || index + 1 > m.m_frames.capacity() ||
            m.m_frames[index - 1].slotsEnd + procedure.functor.arity > m.m_slots.capacity())
            [[unlikely]]
            return at;
        Frame& frame = m.placeFrame(index, procedure, continuation, parent);
        Cell* const own = &m.m_slots[frame.slots];
        passArguments(*at, slots, own);
        return enterProcedure(m, at, own, frame, procedure);
    }

    [[gnu::always_inline]] static Code enterProcedure(Machine& m, Code at, Cell* slots,
                                                      Frame& frame, const Procedure& procedure) {
        --m.m_ticksToPoll;
        m.m_lastCall = at;
        const Clause* const clause = procedure.index.soleCandidate(m.m_store.heap(), slots);
        if (clause == nullptr)
            return enterCandidates(m, at, slots, frame, procedure);
        const std::uint32_t slotsEnd = frame.slots + clause->slotCount;
        if (slotsEnd > m.m_slots.capacity()) [[unlikely]]
            return &Machine::enter;
        frame.slotsEnd = slotsEnd;
        return goTo(m, clause->code.data(), slots);
    }

    [[gnu::noinline]] static Code enterCandidates(Machine& m, Code at, Cell* slots, Frame& frame,
                                                  const Procedure& procedure) {
        const ClauseIndex::Set clauses = procedure.index.candidates(m.m_store.heap(), slots);
        return clauses == 0 ? fail(m, at, slots)
                            : enterFirstOf(m, slots, frame, procedure, clauses, &Machine::enter);
    }

    static Code nextIndexed(Machine& m, Code at, Cell* slots) {
        Frame& frame = m.m_frames[m.m_frame];
        return enterFirstOf(m, slots, frame, *frame.procedure, m.m_attempt, at);
    }

    [[gnu::always_inline]] static Code enterFirstOf(Machine& m, Cell* slots, Frame& frame,
                                                    const Procedure& procedure,
                                                    ClauseIndex::Set clauses, Code otherwise) {
        const Clause& clause =
            *procedure.alternatives[static_cast<std::size_t>(std::countr_zero(clauses))].clause;
        const std::uint32_t slotsEnd = frame.slots + clause.slotCount;
        const ClauseIndex::Set others = clauses & (clauses - 1);
        if (slotsEnd > m.m_slots.capacity() || (others != 0 && m.m_choices.isFull())) [[unlikely]]
            return otherwise;
        if (others != 0)
            m.pushChoice(&Machine::nextIndexed, others);
        frame.slotsEnd = slotsEnd;
        return goTo(m, clause.code.data(), slots);
    }

    static Code proceed(Machine& m, Code /*at*/, Cell* /*slots*/) {
        const Frame& frame = m.m_frames[m.m_frame];
        m.m_frame = frame.parent;
        return goTo(m, frame.continuation, m.currentSlots());
    }

    static Code tryBranch(Machine& m, Code at, Cell* slots) {
        if (m.m_choices.isFull()) [[unlikely]]
            return at;
        m.pushChoice(at + at->other, 0);
        return goTo(m, at + 1, slots);
    }

    static Code jump(Machine& m, Code at, Cell* slots) { return goTo(m, at + at->other, slots); }

    static Code markChoices(Machine& m, Code at, Cell* slots) {
        slots[at->slot] = Cell::integer(m.m_choices.size());
        return goTo(m, at + 1, slots);
    }

    static Code cut(Machine& m, Code at, Cell* slots) {
        if (m.m_tracer != nullptr) [[unlikely]]
            return at;
        m.dropChoices(at->op == Op::Cut ? m.m_frames[m.m_frame].cutBarrier
                                        : static_cast<std::uint32_t>(slots[at->slot].integer()));
        return goTo(m, at + 1, slots);
    }

    [[gnu::noinline]] static Code fail(Machine& m, Code at, Cell* /*slots*/) {
        m.noteFailure(*at);
        if (m.m_ticksToPoll == 1) [[unlikely]]
            return &Machine::fail;
        --m.m_ticksToPoll;
        const Instruction* const next = m.resumeChoice();
        return goTo(m, next, m.currentSlots());
    }

    static constexpr Table makeTable() {
        Table functions{};
        functions.fill(none);
        for (const auto& [op, function] :
             std::initializer_list<std::pair<Op, Function>>{{Op::NewVariable, newVariable},
                                                            {Op::Constant, constant},
                                                            {Op::Copy, copy},
                                                            {Op::BuildTerm, build},
                                                            {Op::MarkChoices, markChoices},
                                                            {Op::AddType, addType},
                                                            {Op::Open, open<anyCount>},
                                                            {Op::OpenOne, open<1>},
                                                            {Op::OpenTwo, open<2>},
                                                            {Op::Unwrap, unwrap},
                                                            {Op::MatchConstant, matchConstant},
                                                            {Op::MatchTerm, matchTerm<anyCount>},
                                                            {Op::MatchPair, matchTerm<2>},
                                                            {Op::Unify, unify},
                                                            {Op::Identical, identical},
                                                            {Op::Call, call},
                                                            {Op::LastCall, lastCall},
                                                            {Op::Proceed, proceed},
                                                            {Op::Try, tryBranch},
                                                            {Op::Jump, jump},
                                                            {Op::Fail, fail},
                                                            {Op::Cut, cut},
                                                            {Op::CutTo, cut},
                                                            {Op::NextIndexed, nextIndexed}})
            functions.at(static_cast<std::size_t>(op)) = function;
        return functions;
    }

    static const Table table;
};

constinit const Machine::ShortCuts::Table Machine::ShortCuts::table = makeTable();

const Instruction* Machine::takeShortCuts(const Instruction* next) {
    return ShortCuts::start(*this, next, currentSlots());
}

} // namespace gramwright
