// The instruction loop, with the frames and choices that it works on. code.h says what each
// instruction means.
//
// A new frame goes above its caller's and above every frame that a choice may return to. A last
// call therefore takes its caller's place whenever no choice needs that, and deterministic
// recursion runs in one frame.

#include "engine/machine/machine.h"
#include "engine/machine/open_values.h"

#include <bit>

namespace gramwright {

namespace {

constexpr unsigned halfBits = 32;

} // namespace

inline void Machine::tick() {
    if (--m_ticksToPoll == 0) [[unlikely]]
        poll();
}

inline Machine::Frame& Machine::placeFrame(std::uint32_t index, const Procedure& procedure,
                                           const Instruction* continuation, std::uint32_t parent) {
    m_frames.reserve(index + 1);
    const std::uint32_t slots = m_frames[index - 1].slotsEnd;
    const std::uint32_t slotsEnd = slots + procedure.functor.arity;
    m_slots.reserve(slotsEnd);
    m_frame = index;
    return m_frames[index] = {&procedure, continuation, parent, m_choices.size(), slots, slotsEnd};
}

inline Machine::Frame& Machine::pushFrame(const Procedure& procedure,
                                          const Instruction* continuation) {
    return placeFrame(std::max(m_frame + 1, m_framesInUse), procedure, continuation, m_frame);
}

inline Machine::Frame& Machine::replaceFrame(const Procedure& procedure) {
    const Frame& old = m_frames[m_frame];
    return placeFrame(std::max(m_frame, m_framesInUse), procedure, old.continuation, old.parent);
}

inline void Machine::pushChoice(const Instruction* resume, std::uint64_t state) {
    const Heap::Mark mark = m_store.heap().mark();
    m_framesInUse = std::max(m_framesInUse, m_frame + 1);
    m_choices.push({resume, state, mark, m_frame, m_framesInUse});
    m_store.heap().setBarrier(mark.top);
}

inline void Machine::protectForTopChoice() {
    m_framesInUse = m_choices.back().framesInUse;
    m_store.heap().setBarrier(m_choices.back().heap.top);
}

void Machine::cutTo(std::uint32_t count) {
    if (count < m_choices.size()) {
        m_choices.truncate(count);
        protectForTopChoice();
    }
}

inline void Machine::cut(std::uint32_t count) {
    if (m_tracer != nullptr) [[unlikely]]
        m_tracer->cut(count);
    else
        cutTo(count);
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

inline const Instruction* Machine::backtrack() {
    tick();
    const Choice choice = m_choices.pop();
    m_store.heap().undo(choice.heap);
    m_store.dropPending();
    m_frame = choice.frame;
    m_attempt = choice.state;
    protectForTopChoice();
    return choice.resume;
}

inline const Instruction* Machine::call(const Instruction& instruction, bool isLast) {
    const Procedure& procedure = m_program.procedure(instruction.other);
    const std::uint32_t callerSlots = m_frames[m_frame].slots;
    Frame& frame = isLast ? replaceFrame(procedure) : pushFrame(procedure, &instruction + 1);
    const Cell* const from = &m_slots[callerSlots];
    Cell* to = &m_slots[frame.slots];
    for (const Operand& operand : instruction.operands)
        *to++ = from[operand.slot];
    m_lastCall = &instruction;
    return enterProcedure(frame);
}

inline const Instruction* Machine::enterProcedure(Frame& frame) {
    tick();
    const Procedure& procedure = *frame.procedure;
    if (!procedure.alternatives.empty())
        return enterClause(frame, 0, static_cast<std::uint32_t>(procedure.alternatives.size()));
    if (!procedure.isDefined)
        raiseUndefined(procedure);
    m_attempt = 0;
    return procedure.native ? callNative() : nullptr;
}

/// Enters the first clause in a range that the indexed argument allows, and leaves a choice only
/// if it allows another.
inline const Instruction* Machine::enterClause(Frame& frame, std::uint32_t first,
                                               std::uint32_t end) {
    const Procedure& procedure = *frame.procedure;
    const Procedure::Alternative* const alternatives = procedure.alternatives.data();
    if (end - first > 1) {
        const Cell actual =
            procedure.functor.arity == 0
                ? Cell()
                : m_store.keyOf(
                      m_store.deref(m_slots[frame.slots + procedure.indexedArgument]).cell);
        const auto allows = [&](Cell key) {
            return key == actual || key == Cell() || actual == Cell() ||
                   (key.is(Tag::Lazy) && actual.is(Tag::Lazy) &&
                    m_store.signature().join(key.type(), actual.type()) != noType);
        };
        while (!allows(alternatives[first].key)) {
            if (++first == end)
                return nullptr;
        }
        for (std::uint32_t next = first + 1; next < end; ++next) {
            if (allows(alternatives[next].key)) {
                pushChoice(&nextClause, std::uint64_t{end} << halfBits | next);
                break;
            }
        }
    }
    const Clause& clause = *alternatives[first].clause;
    frame.slotsEnd = frame.slots + clause.slotCount;
    m_slots.reserve(frame.slotsEnd);
    return clause.code.data();
}

const Instruction* Machine::callNative() {
    m_afterNative = &proceed;
    if (!currentProcedure().native(*this))
        return nullptr;
    return m_store.hasPending() ? wake(m_afterNative) : m_afterNative;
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
    const Signature& signature = m_store.signature();
    const Heap& heap = m_store.heap();
    const Value value = heap.deref(slots[instruction.slot]);
    Address node = value.at;
    TypeId type = value.cell.type();
    if (!value.cell.is(Tag::Node) ||
        (type != instruction.other && signature.join(instruction.other, type) != type)) {
        node = m_store.open(value, instruction.other);
        if (node == 0)
            return false;
        type = heap[node].type();
    }
    if (type == instruction.other) { // The usual case, in which no load waits for the table.
        for (const Operand& operand : instruction.operands)
            slots[operand.slot] =
                Cell::ref(node + static_cast<Address>(operand.constant.integer()));
    } else {
        for (const Operand& operand : instruction.operands)
            slots[operand.slot] =
                Cell::ref(node + static_cast<Address>(signature.offset(type, operand.feature)));
    }
    return true;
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

inline Cell Machine::buildTerm(const Instruction& instruction, Cell* slots) {
    Heap& heap = m_store.heap();
    const Address header = heap.allocate(instruction.constant.arity() + 1);
    heap[header] = instruction.constant;
    Address address = header;
    for (const Operand& operand : instruction.operands) {
        ++address;
        if (operand.mode == Operand::Mode::Load) {
            heap[address] = Cell::variable();
            slots[operand.slot] = Cell::ref(address);
        } else if (operand.mode == Operand::Mode::Use) {
            heap[address] = heap.deref(slots[operand.slot]).handle();
        } else {
            heap[address] = operand.constant;
        }
    }
    return Cell::pointer(Tag::Compound, header);
}

inline bool Machine::matchTerm(const Instruction& instruction, Cell* slots) {
    const Heap& heap = m_store.heap();
    const Value value = heap.deref(slots[instruction.slot]);
    if (value.cell.is(Tag::Variable)) {
        m_store.bind(value, buildTerm(instruction, slots));
        return true;
    }
    if (!value.cell.is(Tag::Compound) || heap[value.cell.address()] != instruction.constant) {
        // Unifying with the term would fail too, and would tell whoever watches for clashes.
        return (m_store.onClash || m_store.forgives) &&
               m_store.unify(slots[instruction.slot], buildTerm(instruction, slots));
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
    Cell* slots = &m_slots[m_frames[m_frame].slots];
    while (true) {
        const Instruction& instruction = *next++;
        const Slot slot = instruction.slot;
        // A case that stays in its frame and cannot fail continues. One that adds information sets
        // `holds`. One that passes control sets `next`, to null if it fails.
        bool holds = true;
        switch (instruction.op) {
        case Op::NewNode:
            slots[slot] = m_store.newNode();
            continue;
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
            slots[slot] = buildTerm(instruction, slots);
            continue;
        case Op::Thaw:
            slots[slot] = thaw(instruction);
            continue;
        case Op::MarkChoices:
            slots[slot] = Cell::integer(m_choices.size());
            continue;

        case Op::AddType: {
            const Value value = m_store.deref(slots[slot]);
            const TypeId type = value.cell.type();
            if (value.cell.isTyped() && (type == instruction.other ||
                                         m_store.signature().join(instruction.other, type) == type))
                continue;
            holds = m_store.addType(value, instruction.other);
            break;
        }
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
            if (m_store.deref(slots[slot]).cell == instruction.constant)
                continue;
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
            holds = m_tracer->enter(
                instruction.other,
                instruction.operands.size() > 1 ? slots[instruction.operands[1].slot] : Cell(),
                slots[instruction.operands[0].slot]);
            break;
        case Op::StepOut:
            holds = m_tracer->leave();
            break;
        case Op::Notify:
            m_tracer->backtracked(m_attempt);
            [[fallthrough]];
        case Op::Fail:
            next = nullptr;
            break;

        case Op::Call:
        case Op::LastCall:
            next = call(instruction, instruction.op == Op::LastCall);
            break;
        case Op::Proceed:
            next = m_frames[m_frame].continuation;
            m_frame = m_frames[m_frame].parent;
            break;
        case Op::Enter:
            next = enterProcedure(m_frames[m_frame]);
            break;
        case Op::NextClause:
            next = enterClause(m_frames[m_frame], static_cast<std::uint32_t>(m_attempt),
                               static_cast<std::uint32_t>(m_attempt >> halfBits));
            break;
        case Op::RetryNative:
            next = callNative();
            break;
        case Op::RunWoken:
            next = callWoken(slots[0]);
            break;
        case Op::TraceWoken:
            next = callWokenAsStep(slots[0]);
            break;
        case Op::Solved:
            return true;
        case Op::Exhausted:
            return false;
        }

        if (holds && next != nullptr && m_store.hasPending()) [[unlikely]]
            next = wake(next);
        if (!holds || next == nullptr) {
            if (instruction.op < Op::Enter && &instruction != &fail)
                m_failedAt = &instruction;
            next = backtrack();
        } else if (instruction.op < Op::Call && next == &instruction + 1) {
            continue;
        }
        slots = &m_slots[m_frames[m_frame].slots];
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
