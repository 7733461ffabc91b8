// The common ways through the common instructions, as threaded code (Bell 1973).
//
// An instruction holds the function that suits the number and kinds of its operands. Each ends by
// calling the next instruction's, which the compiler makes a jump. Few call anything else, so the
// machine, the instruction and the slots stay in registers. One that meets anything unusual (a goal
// to wake, a stack to grow, a clash that someone watches for) returns its instruction, and
// interpreter.cpp carries it out in full.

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

class Machine::FastPaths {
public:
    using Code = const Instruction*;

    static FastPath choose(const Instruction& instruction, const Clause& clause);

private:
    friend class Machine;
    using Quick = Store::Quick;
    using Mode = Operand::Mode;
    using TwoNew = OperandShape<Mode::Load, Mode::Load>;
    using KnownThenNew = OperandShape<Mode::Use, Mode::Load>;

    [[gnu::always_inline]] static Code goTo(Machine& m, Code next, Cell* slots) {
        return callsBecomeJumps ? next->fastPath(m, next, slots) : next;
    }

    [[gnu::always_inline]] static Code after(Quick outcome, Machine& m, Code at, Cell* slots) {
        if (outcome == Quick::Holds) [[likely]]
            return goTo(m, at + 1, slots);
        return outcome == Quick::Fails ? fail(m, at, slots) : at;
    }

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
        slots[at->slot] = buildTerm<AnyShape>(*at, m.m_store.heap(), slots);
        return goTo(m, at + 1, slots);
    }

    // Adding to them.

    static Code addType(Machine& m, Code at, Cell* slots) {
        return after(m.m_store.addTypeQuickly(m.m_store.deref(slots[at->slot]), at->other), m, at,
                     slots);
    }

    /// Open, on a node of just the instruction's type.
    template <std::size_t Count>
    struct Opening {
        static bool fits(const Heap& /*heap*/, Code at, Value value) {
            return value.cell == at->constant;
        }
        [[gnu::always_inline]] static Code run(Machine& m, Code at, Cell* slots, Value value) {
            loadOwnFeatures<Count>(*at, value.at, slots);
            return goTo(m, at + 1, slots);
        }
    };

    template <std::size_t Count>
    static Code open(Machine& m, Code at, Cell* slots) {
        const Value node = m.m_store.deref(slots[at->slot]);
        if (Opening<Count>::fits(m.m_store.heap(), at, node))
            return Opening<Count>::run(m, at, slots, node);
        if constexpr (Count != anyCount) {
            if (node.cell.isBlank())
                return openBlank<Count>(m, at, slots, node);
        }
        return openOther<Count>(m, at, slots, node);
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

    /// MatchTerm, on a term of the instruction's functor. It may give up half way, since what it
    /// has unified by then will unify again.
    template <typename TermShape>
    struct Matching {
        static bool fits(const Heap& heap, Code at, Value value) {
            return value.cell.is(Tag::Compound) && heap[value.cell.address()] == at->constant;
        }
        [[gnu::always_inline]] static Code run(Machine& m, Code at, Cell* slots, Value value) {
            const Heap::Cells heap = m.m_store.heap().cells();
            const auto operands = operandsOf<TermShape::count>(*at);
            for (std::size_t index = 0; index < operands.size(); ++index) {
                const Address address = value.cell.address() + 1 + static_cast<Address>(index);
                if (TermShape::mode(operands[index], index) != Mode::Load)
                    return matchRest(m, at, slots, address, &operands[index]);
                slots[operands[index].slot] = Value{heap[address], address}.handle();
            }
            return goTo(m, at + 1, slots);
        }
    };

    template <typename TermShape>
    static Code matchTerm(Machine& m, Code at, Cell* slots) {
        Heap& heap = m.m_store.heap();
        const Value value = heap.deref(slots[at->slot]);
        if (Matching<TermShape>::fits(heap, at, value))
            return Matching<TermShape>::run(m, at, slots, value);
        if (value.cell != Cell::variable())
            return value.cell.is(Tag::Variable) ? at : after(m.m_store.quickClash(), m, at, slots);
        const auto arity = static_cast<std::uint32_t>(operandsOf<TermShape::count>(*at).size());
        if (!heap.hasRoom(arity + 1) || !heap.canSet(value.at)) [[unlikely]]
            return at;
        heap.set(value.at, Cell::pointer(Tag::Compound, heap.mark().top));
        buildTerm<TermShape>(*at, heap, slots);
        return goTo(m, at + 1, slots);
    }

    [[gnu::noinline]] static Code matchRest(Machine& m, Code at, Cell* slots, Address address,
                                            const Operand* operand) {
        const Heap& heap = m.m_store.heap();
        for (; operand != std::to_address(at->operands.end()); ++operand, ++address) {
            if (operand->mode == Mode::Load) {
                slots[operand->slot] = heap.handle(address);
                continue;
            }
            const Cell wanted =
                operand->mode == Mode::Use ? slots[operand->slot] : operand->constant;
            const Quick outcome = m.m_store.unifyQuickly(heap.valueAt(address), heap.deref(wanted));
            if (outcome != Quick::Holds)
                return after(outcome, m, at, slots);
        }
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
            return unifyInFull(m, at, slots);
        return after(m.m_store.overwrite(blank, Cell::ref(typed)), m, at, slots);
    }

    [[gnu::noinline]] static Code unifyOther(Machine& m, Code at, Cell* slots) {
        Store& store = m.m_store;
        const Quick outcome =
            store.unifyQuickly(store.deref(slots[at->slot]), store.deref(slots[at->other]));
        return outcome == Quick::Unsettled ? unifyInFull(m, at, slots)
                                           : after(outcome, m, at, slots);
    }

    /// If goals wake, the instruction is returned. The full loop unifies again, which changes
    /// nothing, and runs them.
    [[gnu::noinline]] static Code unifyInFull(Machine& m, Code at, Cell* slots) {
        Store& store = m.m_store;
        if (store.reportsClashes()) [[unlikely]]
            return at;
        if (!store.unifyInFull(store.deref(slots[at->slot]), store.deref(slots[at->other])))
            return fail(m, at, slots);
        return store.hasPending() ? at : goTo(m, at + 1, slots);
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

    template <std::size_t Arity>
    static Code call(Machine& m, Code at, Cell* slots) {
        return callAt<Arity>(m, at, slots, std::max(m.m_frame + 1, m.m_framesInUse), at + 1,
                             m.m_frame);
    }

    template <std::size_t Arity>
    [[gnu::noinline]] static Code lastCall(Machine& m, Code at, Cell* slots) {
        if (m.m_frame < m.m_framesInUse)
            return lastCallAboveChoice<Arity>(m, at, slots);
        Frame& frame = m.m_frames[m.m_frame];
        const Procedure& procedure = m.m_program.procedure(at->other);
        if (!isPlainCall(m, procedure)) [[unlikely]]
            return at;
        // The compiler has left this frame slots enough for the arguments.
        frame.procedure = &procedure;
        frame.cutBarrier = m.m_choices.size();
        passArguments<Arity>(*at, slots, slots);
        return enterProcedure(m, at, slots, frame, procedure);
    }

    template <std::size_t Arity>
    [[gnu::noinline]] static Code lastCallAboveChoice(Machine& m, Code at, Cell* slots) {
        const Frame& frame = m.m_frames[m.m_frame];
        return callAt<Arity>(m, at, slots, m.m_framesInUse, frame.continuation, frame.parent);
    }

    /// A last call by which a clause goes round again, as one that walks down a list does. One test
    /// of the argument both chooses the clause and begins its first instruction.
    template <std::size_t Arity, typename First>
    static Code repeat(Machine& m, Code at, Cell* slots) {
        const Code first = at - at->slot;
        const Procedure& procedure = m.m_program.procedure(at->other);
        if (procedure.index.loop() != first || m.m_frame < m.m_framesInUse || m.m_ticksToPoll == 1)
            return lastCall<Arity>(m, at, slots);
        const Heap& heap = m.m_store.heap();
        const Value value = heap.deref(slots[at->operands[first->slot].slot]);
        if (!First::fits(heap, first, value))
            return lastCall<Arity>(m, at, slots);
        --m.m_ticksToPoll;
        m.m_lastCall = at;
        m.m_frames[m.m_frame].cutBarrier = m.m_choices.size();
        passArguments<Arity>(*at, slots, slots);
        return First::run(m, first, slots, value);
    }

    template <std::size_t Arity>
    [[gnu::always_inline]] static Code callAt(Machine& m, Code at, Cell* slots, std::uint32_t index,
                                              Code continuation, std::uint32_t parent) {
        const Procedure& procedure = m.m_program.procedure(at->other);
        if (!isPlainCall(m, procedure) || index + 1 > m.m_frames.capacity() ||
            m.m_frames[index - 1].slotsEnd + procedure.functor.arity > m.m_slots.capacity())
            [[unlikely]]
            return at;
        Frame& frame = m.placeFrame(index, procedure, continuation, parent);
        Cell* const own = &m.m_slots[frame.slots];
        passArguments<Arity>(*at, slots, own);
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
        const ClauseIndex::Set clauses =
            procedure.index.candidates(m.m_store.heap(), m.m_store.signature(), slots);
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

    // Choosing.

    /// Calls `pick` with the instruction's number of operands, as a constant if it is small.
    template <typename Pick>
    static FastPath byCount(const Instruction& instruction, Pick pick) {
        switch (instruction.operands.size()) {
        case 1:
            return pick.template operator()<1>();
        case 2:
            return pick.template operator()<2>();
        case 3:
            return pick.template operator()<3>();
        case 4:
            return pick.template operator()<4>();
        default:
            return pick.template operator()<anyCount>();
        }
    }

    template <Mode... Modes>
    static bool hasShape(const Instruction& instruction, OperandShape<Modes...> /*shape*/) {
        return std::ranges::equal(instruction.operands, std::array{Modes...}, {}, &Operand::mode);
    }

    static FastPath chooseMatch(const Instruction& match) {
        if (hasShape(match, TwoNew()))
            return matchTerm<TwoNew>;
        return hasShape(match, KnownThenNew()) ? matchTerm<KnownThenNew> : matchTerm<AnyShape>;
    }

    /// Only the run can tell whether the call is of the clause's own procedure.
    template <std::size_t Arity>
    static FastPath chooseLastCall(const Instruction& instruction, const Clause& clause) {
        const Instruction& first = clause.code.front();
        if (instruction.operands.size() != clause.keys.size())
            return lastCall<Arity>;
        if (first.op == Op::MatchTerm && hasShape(first, TwoNew()))
            return repeat<Arity, Matching<TwoNew>>;
        if (first.op == Op::Open && first.operands.size() <= 2)
            return first.operands.size() == 1 ? repeat<Arity, Opening<1>>
                                              : repeat<Arity, Opening<2>>;
        return lastCall<Arity>;
    }
};

FastPath Machine::FastPaths::choose(const Instruction& instruction, const Clause& clause) {
    switch (instruction.op) {
    case Op::NewVariable:
        return newVariable;
    case Op::Constant:
        return constant;
    case Op::Copy:
        return copy;
    case Op::BuildTerm:
        return build;
    case Op::MarkChoices:
        return markChoices;
    case Op::AddType:
        return addType;
    case Op::Open:
        return byCount(instruction, []<std::size_t Count> { return open<Count>; });
    case Op::Unwrap:
        return unwrap;
    case Op::MatchConstant:
        return matchConstant;
    case Op::MatchTerm:
        return chooseMatch(instruction);
    case Op::Unify:
        return unify;
    case Op::Identical:
        return identical;
    case Op::Call:
        return byCount(instruction, []<std::size_t Arity> { return call<Arity>; });
    case Op::LastCall:
        return byCount(instruction, [&]<std::size_t Arity> {
            return chooseLastCall<Arity>(instruction, clause);
        });
    case Op::Proceed:
        return proceed;
    case Op::Try:
        return tryBranch;
    case Op::Jump:
        return jump;
    case Op::Fail:
        return fail;
    case Op::Cut:
    case Op::CutTo:
        return cut;
    default:
        return noFastPath;
    }
}

constinit const Instruction Machine::nextIndexed{.op = Op::NextIndexed,
                                                 .fastPath = FastPaths::nextIndexed};
constinit const Instruction Machine::proceed{.op = Op::Proceed, .fastPath = FastPaths::proceed};

void Machine::chooseFastPaths(Clause& clause) {
    for (Instruction& instruction : clause.code)
        instruction.fastPath = FastPaths::choose(instruction, clause);
}

} // namespace gramwright
