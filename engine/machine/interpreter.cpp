// The instruction loop, which carries out any instruction in full. code.h says what each means, and
// fast_paths.cpp spares it the common cases.

#include "engine/machine/open_values.h"
#include "engine/machine/steps.h"

namespace gramwright {

namespace {

constexpr unsigned halfBits = 32;

Cell subjectOf(const Instruction& step, const Cell* slots) {
    return step.operands.size() > 1 ? slots[step.operands[1].slot] : Cell();
}

} // namespace

void Machine::cutTo(std::uint32_t count) {
    dropChoices(count);
}

void Machine::cut(std::uint32_t count) {
    if (m_tracer != nullptr)
        m_tracer->cut(count);
    else
        dropChoices(count);
}

void Machine::notifyOnBacktracking(std::uint64_t state) {
    pushChoice(&notify, state);
}

void Machine::retryWith(std::uint64_t state) {
    pushChoice(&retryNative, state);
}

void Machine::tailCall(const Procedure& procedure, std::span<const Cell> arguments) {
    const std::uint32_t slots = replaceFrame(procedure).slots;
    copyFew(arguments, &m_slots[slots]);
    m_afterNative = &enter;
}

inline Machine::Frame& Machine::callFrame(const Instruction& instruction,
                                          const Procedure& procedure) {
    const std::uint32_t callerSlots = m_frames[m_frame].slots;
    Frame& frame = instruction.op == Op::LastCall ? replaceFrame(procedure)
                                                  : pushFrame(procedure, &instruction + 1);
    passArguments<anyCount>(instruction, &m_slots[callerSlots], &m_slots[frame.slots]);
    m_lastCall = &instruction;
    return frame;
}

inline const Instruction* Machine::enterProcedure(Frame& frame) {
    if (--m_ticksToPoll == 0) [[unlikely]] {
        poll();
        collectGarbage();
    }
    const ClauseIndex& index = frame.procedure->index;
    if (!index.isUsable())
        return enterUnindexed(frame);
    const ClauseIndex::Set clauses =
        index.candidates(m_store.heap(), m_store.signature(), &m_slots[frame.slots]);
    return clauses == 0 ? nullptr : enterFirstOf(frame, clauses);
}

inline const Instruction* Machine::enterFirstOf(Frame& frame, ClauseIndex::Set clauses) {
    if (const ClauseIndex::Set others = clauses & (clauses - 1); others != 0)
        pushChoice(&nextIndexed, others);
    const auto first = static_cast<std::size_t>(std::countr_zero(clauses));
    return enterClause(frame, *frame.procedure->alternatives[first].clause);
}

inline const Instruction* Machine::enterClause(Frame& frame, const Clause& clause) {
    frame.slotsEnd = frame.slots + clause.slotCount;
    m_slots.reserve(frame.slotsEnd);
    return clause.code.data();
}

const Instruction* Machine::enterUnindexed(Frame& frame) {
    const Procedure& procedure = *frame.procedure;
    if (!procedure.alternatives.empty())
        return enterFirstOf(frame, 0, static_cast<std::uint32_t>(procedure.alternatives.size()));
    if (!procedure.isDefined)
        raiseUndefined(procedure);
    m_attempt = 0;
    return procedure.native ? callNative() : nullptr;
}

/// Enters the first clause in a range that the indexed argument allows, and leaves a choice only
/// if it allows another.
const Instruction* Machine::enterFirstOf(Frame& frame, std::uint32_t first, std::uint32_t end) {
    const Procedure& procedure = *frame.procedure;
    const Procedure::Alternative* const alternatives = procedure.alternatives.data();
    if (end - first > 1) {
        const Cell actual =
            procedure.functor.arity == 0
                ? Cell()
                : m_store.keyOf(
                      m_store.deref(m_slots[frame.slots + procedure.indexedArgument]).cell);
        const auto firstFrom = [&](std::uint32_t number) {
            while ((number = procedure.index.next(m_store.heap(), &m_slots[frame.slots], number)) <
                       end &&
                   !keysAgree(alternatives[number].key, actual, m_store.signature()))
                ++number;
            return number;
        };
        if (first = firstFrom(first); first >= end)
            return nullptr;
        if (const std::uint32_t next = firstFrom(first + 1); next < end)
            pushChoice(&nextClause, std::uint64_t{end} << halfBits | next);
    }
    return enterClause(frame, *alternatives[first].clause);
}

const Instruction* Machine::callNative() {
    m_afterNative = &proceed;
    return currentProcedure().native(*this) ? m_afterNative : nullptr;
}

/// Chains a frame for each pending goal, so that they run in order before the continuation.
const Instruction* Machine::wake(const Instruction* continuation) {
    m_woken.clear();
    if (!m_store.settle(m_woken))
        return nullptr;
    if (m_isRelaxed)
        return continuation;
    for (auto goal = m_woken.rbegin(); goal != m_woken.rend(); ++goal) {
        const std::uint32_t slot = pushFrame(m_waker, continuation).slots;
        m_slots[slot] = *goal;
        continuation = m_tracer == nullptr ? &runWoken : &traceWoken;
    }
    return continuation;
}

const Instruction* Machine::callWoken(Cell goal) {
    const auto id = static_cast<ProcedureId>(m_store.argument(goal, 0).integer());
    Frame& frame = replaceFrame(m_program.procedure(id));
    for (std::uint32_t index = 0; index < frame.procedure->functor.arity; ++index)
        m_slots[frame.slots + index] = m_store.argument(goal, index + 1);
    return &enter;
}

/// A constraint's clause is a step already.
const Instruction* Machine::callWokenAsStep(Cell goal) {
    const auto id = static_cast<ProcedureId>(m_store.argument(goal, 0).integer());
    if (m_program.procedure(id).space != Space::Constraint) {
        if (!m_tracer->enterWoken(goal))
            return nullptr;
        pushFrame(m_waker, &afterWoken[1]);
    }
    return callWoken(goal);
}

inline bool Machine::open(const Instruction& instruction, Cell* slots) {
    const Value node = m_store.open(m_store.deref(slots[instruction.slot]), instruction.other);
    if (node.at != 0)
        loadFeatures<anyCount>(instruction, node, m_store.signature(), slots);
    return node.at != 0;
}

bool Machine::fetch(const Instruction& instruction, Cell* slots) {
    Heap& heap = m_store.heap();
    const Value value = heap.deref(slots[instruction.slot]);
    if (value.cell.is(Tag::Record) &&
        std::ranges::all_of(instruction.operands, [&](const Operand& operand) {
            slots[operand.slot] = Cell::ref(findAttribute(heap, value, operand.constant.symbol()));
            return slots[operand.slot].address() != 0;
        }))
        return true;

    const auto size = static_cast<std::uint32_t>(2 * instruction.operands.size() + 1);
    const Address record = heap.allocate(size + 1);
    heap[record] = Cell::record(size);
    Address last = record + 1;
    heap[last] = Cell::integer(0);
    for (const Operand& operand : instruction.operands) {
        heap[++last] = operand.constant;
        heap[++last] = Cell::variable();
        slots[operand.slot] = Cell::ref(last);
    }
    return m_store.unify(slots[instruction.slot], Cell::ref(record));
}

inline bool Machine::unwrap(const Instruction& instruction, Cell* slots) {
    Value value = m_store.deref(slots[instruction.slot]);
    if (!value.cell.is(Tag::Wrapped)) {
        if (value.cell != Cell::lazy(wrappedType) && !m_store.addType(value, wrappedType))
            return false;
        value = m_store.expanded(m_store.deref(Cell::ref(value.at)));
    }
    slots[instruction.other] = Cell::ref(value.cell.address());
    return true;
}

inline bool Machine::matchTerm(const Instruction& instruction, Cell* slots) {
    Heap& heap = m_store.heap();
    const Value value = heap.deref(slots[instruction.slot]);
    if (value.cell.is(Tag::Variable)) {
        m_store.bind(value, buildTerm<AnyShape>(instruction, heap, slots));
        return true;
    }
    if (!value.cell.is(Tag::Compound) || heap[value.cell.address()] != instruction.constant) {
        // Unifying with the term would fail too, and would tell whoever watches for clashes.
        return m_store.reportsClashes() &&
               m_store.unifyInFull(value, {buildTerm<AnyShape>(instruction, heap, slots)});
    }
    Address address = value.cell.address();
    for (const Operand& operand : instruction.operands) {
        const Cell argument = heap.handle(++address);
        if (operand.mode == Operand::Mode::Load) {
            slots[operand.slot] = argument;
            continue;
        }
        const Cell wanted =
            operand.mode == Operand::Mode::Use ? slots[operand.slot] : operand.constant;
        if (argument != wanted && !m_store.unify(Cell::ref(address), wanted))
            return false;
    }
    return true;
}

Cell Machine::thaw(const Instruction& instruction) {
    Heap& heap = m_store.heap();
    const Address first = heap.allocate(static_cast<std::uint32_t>(instruction.operands.size()));
    std::ranges::transform(instruction.operands, &heap[first], [first](const Operand& operand) {
        return operand.constant.movedBy(first - 1);
    });
    return heap.handle(first);
}

bool Machine::interpret(const Instruction* next) {
    const auto goOn = [&next](const Instruction* target) { return (next = target) != nullptr; };
    while (true) {
        next = next->fastPath(*this, next, currentSlots());
        const Instruction& instruction = *next++;
        Cell* const slots = currentSlots();
        const Slot slot = instruction.slot;
        // A case that cannot fail continues. One that adds information sets `holds`. So does one
        // that passes control, by way of `goOn`.
        bool holds = false;
        switch (instruction.op) {
        case Op::NewVariable:
            slots[slot] = m_store.newVariable();
            continue;
        case Op::Constant:
            slots[slot] = instruction.constant;
            continue;
        case Op::Float:
            slots[slot] = m_store.newFloat(std::bit_cast<double>(instruction.constant.bits()));
            continue;
        case Op::Copy:
            slots[slot] = slots[instruction.other];
            continue;
        case Op::BuildTerm:
            slots[slot] = buildTerm<AnyShape>(instruction, m_store.heap(), slots);
            continue;
        case Op::Thaw:
            slots[slot] = thaw(instruction);
            continue;
        case Op::MarkChoices:
            slots[slot] = Cell::integer(m_choices.size());
            continue;

        case Op::AddType:
            holds = m_store.addType(m_store.deref(slots[slot]), instruction.other);
            break;
        case Op::Open:
            holds = open(instruction, slots);
            break;
        case Op::Fetch:
            holds = fetch(instruction, slots);
            break;
        case Op::Unwrap:
            holds = unwrap(instruction, slots);
            break;
        case Op::MatchConstant:
            holds = m_store.unify(slots[slot], instruction.constant);
            break;
        case Op::MatchTerm:
            holds = matchTerm(instruction, slots);
            break;
        case Op::Unify:
            holds = m_store.unify(slots[slot], slots[instruction.other]);
            break;
        case Op::UnifyInFull:
            holds = m_store.unifyInFull(m_store.deref(slots[slot]),
                                        m_store.deref(slots[instruction.other]));
            break;
        case Op::Inequate:
            holds = m_store.inequate(slots[slot], slots[instruction.other]);
            break;
        case Op::Identical:
            holds = m_store.identical(slots[slot], slots[instruction.other]);
            break;

        case Op::Try:
            pushChoice(&instruction + instruction.other, 0);
            continue;
        case Op::Jump:
            next = &instruction + instruction.other;
            continue;
        case Op::Cut:
            cut(m_frames[m_frame].cutBarrier);
            continue;
        case Op::CutTo:
            cut(static_cast<std::uint32_t>(slots[slot].integer()));
            continue;
        case Op::SoftCut:
            m_choices[static_cast<std::size_t>(slots[slot].integer())].resume = &fail;
            continue;
        case Op::StepIn:
            holds = m_tracer->enter(instruction.other, subjectOf(instruction, slots),
                                    slots[instruction.operands[0].slot]);
            break;
        case Op::StepOut:
            holds = m_tracer->leave();
            break;
        case Op::Notify:
            m_tracer->backtracked(m_attempt);
            break;
        case Op::Fail:
            break;

        case Op::Call:
        case Op::LastCall:
            holds = goOn(
                enterProcedure(callFrame(instruction, m_program.procedure(instruction.other))));
            break;
        case Op::Proceed:
            next = m_frames[m_frame].continuation;
            m_frame = m_frames[m_frame].parent;
            continue;
        case Op::Enter:
            holds = goOn(enterProcedure(m_frames[m_frame]));
            break;
        case Op::NextClause:
            holds = goOn(enterFirstOf(m_frames[m_frame], static_cast<std::uint32_t>(m_attempt),
                                      static_cast<std::uint32_t>(m_attempt >> halfBits)));
            break;
        case Op::NextIndexed:
            next = enterFirstOf(m_frames[m_frame], m_attempt);
            continue;
        case Op::RetryNative:
            holds = goOn(callNative());
            break;
        case Op::RunWoken:
            holds = goOn(callWoken(slots[0]));
            break;
        case Op::TraceWoken:
            holds = goOn(callWokenAsStep(slots[0]));
            break;
        case Op::Solved:
            return true;
        case Op::Exhausted:
            return false;
        }

        if (holds && (!m_store.hasPending() || goOn(wake(next)))) [[likely]]
            continue;
        noteFailure(instruction);
        if (--m_ticksToPoll == 0)
            poll();
        next = resumeChoice();
    }
}

Query::Query(Machine& machine, const Procedure& procedure, std::span<const Cell> arguments)
    : m_machine(machine),
      m_mark(machine.m_store.heap().mark()),
      m_outerBarrier(machine.m_store.heap().barrier()),
      m_firstChoice(machine.m_choices.size()),
      m_outerFrame(machine.m_frame),
      m_outerAfterNative(machine.m_afterNative),
      m_outerLastCall(machine.m_lastCall) {
    machine.pushChoice(&Machine::exhausted, 0);
    const std::uint32_t slots = machine.pushFrame(procedure, &Machine::solved).slots;
    copyFew(arguments, &machine.m_slots[slots]);
}

} // namespace gramwright
