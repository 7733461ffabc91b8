#pragma once

// The small steps that instructions are made of, for interpreter.cpp and fast_paths.cpp alone.
//
// A new frame goes above its caller's and above every frame that a choice may return to. A last
// call therefore takes its caller's place whenever no choice needs that, and deterministic
// recursion runs in one frame.

#include "engine/machine/machine.h"

#include <bit>

namespace gramwright {

inline constexpr std::size_t anyCount = std::dynamic_extent;

/// With a known count, a loop over these is unrolled.
template <std::size_t Count>
std::span<const Operand, Count> operandsOf(const Instruction& instruction) {
    return std::span<const Operand, Count>(instruction.operands);
}

/// The modes of a term's operands. With those known, no operand needs a test.
template <Operand::Mode... Modes>
struct OperandShape {
    static constexpr std::size_t count = sizeof...(Modes) == 0 ? anyCount : sizeof...(Modes);

    static Operand::Mode mode(const Operand& operand, std::size_t index) {
        if constexpr (count == anyCount)
            return operand.mode;
        else
            return std::array{Modes...}[index];
    }
};
using AnyShape = OperandShape<>;

template <std::size_t Count>
[[gnu::always_inline]] inline void passArguments(const Instruction& call, const Cell* from,
                                                 Cell* to) {
    for (const Operand& operand : operandsOf<Count>(call)) {
        *to++ = from[operand.slot];
        if constexpr (Count == anyCount)
            keepLoopPlain();
    }
}

/// For a node of exactly the instruction's type, whose offsets the operands hold.
template <std::size_t Count>
[[gnu::always_inline]] inline void loadOwnFeatures(const Instruction& open, Address node,
                                                   Cell* slots) {
    const std::uint64_t header = Cell::ref(node).bits();
    for (const Operand& operand : operandsOf<Count>(open))
        slots[operand.slot] = Cell::fromBits(header + operand.constant.bits());
}

template <std::size_t Count>
[[gnu::always_inline]] inline void loadFeatures(const Instruction& open, Value node,
                                                const Signature& signature, Cell* slots) {
    const TypeId type = node.cell.type();
    if (type == open.other) {
        loadOwnFeatures<Count>(open, node.at, slots);
    } else {
        for (const Operand& operand : operandsOf<Count>(open))
            slots[operand.slot] =
                Cell::ref(node.at + static_cast<Address>(signature.offset(type, operand.feature)));
    }
}

template <typename TermShape>
[[gnu::always_inline]] inline Cell buildTerm(const Instruction& instruction, Heap& heap,
                                             Cell* slots) {
    const auto operands = operandsOf<TermShape::count>(instruction);
    const Address header = heap.allocate(static_cast<std::uint32_t>(operands.size()) + 1);
    const Heap::Cells cells = heap.cells();
    cells[header] = instruction.constant;
    for (std::size_t index = 0; index < operands.size(); ++index) {
        const Operand& operand = operands[index];
        const Operand::Mode mode = TermShape::mode(operand, index);
        const Address address = header + 1 + static_cast<Address>(index);
        if (mode == Operand::Mode::Use) {
            cells[address] = cells.deref(slots[operand.slot]).handle();
        } else if (mode == Operand::Mode::Load) {
            cells[address] = Cell::variable();
            slots[operand.slot] = Cell::ref(address);
        } else {
            cells[address] = operand.constant;
        }
    }
    return Cell::pointer(Tag::Compound, header);
}

[[gnu::always_inline]] inline Machine::Frame& Machine::placeFrame(std::uint32_t index,
                                                                  const Procedure& procedure,
                                                                  const Instruction* continuation,
                                                                  std::uint32_t parent) {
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

[[gnu::always_inline]] inline void Machine::pushChoice(const Instruction* resume,
                                                       std::uint64_t state) {
    const Heap::Mark mark = m_store.heap().mark();
    const std::uint32_t framesInUse = std::max(m_framesInUse, m_frame + 1);
    m_choices.push({resume, state, mark, m_frame, framesInUse});
    m_framesInUse = framesInUse;
    m_store.heap().setBarrier(mark.top);
}

[[gnu::always_inline]] inline void Machine::protectForTopChoice() {
    m_framesInUse = m_choices.back().framesInUse;
    m_store.heap().setBarrier(m_choices.back().heap.top);
}

[[gnu::always_inline]] inline void Machine::dropChoices(std::uint32_t count) {
    if (count < m_choices.size()) {
        m_choices.truncate(count);
        protectForTopChoice();
    }
}

[[gnu::always_inline]] inline void Machine::noteFailure(const Instruction& instruction) {
    if (instruction.op < Op::Enter && &instruction != &fail)
        m_failedAt = &instruction;
}

[[gnu::always_inline]] inline const Instruction* Machine::resumeChoice() {
    const Choice& choice = m_choices.back();
    m_choices.pop();
    m_store.heap().undo(choice.heap);
    m_store.dropPending();
    m_frame = choice.frame;
    m_attempt = choice.state;
    protectForTopChoice();
    return choice.resume;
}

} // namespace gramwright
