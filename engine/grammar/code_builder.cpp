#include "engine/grammar/code_builder.h"

#include "engine/machine/machine.h"

#include <numeric>

namespace gramwright {

namespace {

/// Whether it only makes values or adds to them, so that its place among its like is of no account.
bool isMonotonic(Op op) {
    return op < Op::Identical && op != Op::MarkChoices;
}

} // namespace

CodeBuilder::CodeBuilder(const Signature& signature, std::uint32_t arity, HoistTest canHoist)
    : m_signature(signature), m_arity(arity), m_canHoist(std::move(canHoist)), m_slots(arity) {}

Slot CodeBuilder::newSlot(TypeId knownType) {
    m_slots.push_back({.knowledge = {.type = knownType}});
    return static_cast<Slot>(m_slots.size() - 1);
}

CodeBuilder::Label CodeBuilder::emit(const Instruction& instruction) {
    m_code.push_back(instruction);
    if (!isMonotonic(instruction.op))
        m_straightFrom = static_cast<Label>(m_code.size());
    return static_cast<Label>(m_code.size() - 1);
}

void CodeBuilder::addOperand(Label instruction, const Operand& operand) {
    m_operands.push_back({instruction, operand});
}

void CodeBuilder::land(Label jump) {
    m_straightFrom = static_cast<Label>(m_code.size());
    m_code[jump].other = m_straightFrom - jump;
}

CodeBuilder::Knowledge& CodeBuilder::learnAbout(Slot slot) {
    m_changes.push_back({slot, m_slots[slot].knowledge});
    return m_slots[slot].knowledge;
}

void CodeBuilder::endBranch(std::size_t beginning) {
    for (; m_changes.size() > beginning; m_changes.pop_back())
        m_slots[m_changes.back().slot].knowledge = m_changes.back().before;
}

void CodeBuilder::addType(Slot node, TypeId type, Span span) {
    const TypeId joined = m_signature.join(m_slots[node].knowledge.type, type);
    if (joined == m_slots[node].knowledge.type)
        return;
    Knowledge& known = learnAbout(node);
    if (joined != noType && known.typedAt != noLabel && known.typedAt >= m_straightFrom &&
        m_canHoist(joined)) {
        known.type = m_code[known.typedAt].other = joined;
        return;
    }
    // Types without a join are left for the machine to find, which can then say what clashed.
    known.type = joined == noType ? type : joined;
    known.typedAt = emit({.op = Op::AddType, .slot = node, .other = known.type, .span = span});
}

Slot CodeBuilder::fetched(Slot node, FeatureId feature) const {
    Slot slot = m_slots[node].knowledge.lastFetched;
    while (slot != noSlot && m_slots[slot].feature != feature)
        slot = m_slots[slot].previous;
    return slot;
}

Slot CodeBuilder::feature(Slot node, FeatureId feature, Span span) {
    if (const Slot known = fetched(node, feature); known != noSlot)
        return known;
    addFeatureType(node, feature, span);
    const TypeId type = m_slots[node].knowledge.type;
    const std::uint32_t offset = m_signature.offset(type, feature);
    const Slot value = newSlot(m_signature.type(type).features[offset - 1].restriction);

    Knowledge& known = learnAbout(node);
    if (known.typedAt == noLabel)
        known.typedAt = emit({.op = Op::AddType, .slot = node, .other = type, .span = span});
    m_code[known.typedAt].op = Op::Open;
    addOperand(known.typedAt, {.mode = Operand::Mode::Load,
                               .feature = static_cast<std::uint16_t>(feature),
                               .slot = value});
    m_slots[value].feature = feature;
    m_slots[value].previous = std::exchange(known.lastFetched, value);
    return value;
}

Slot CodeBuilder::attribute(Slot record, Symbol name, Span span) {
    const auto feature = static_cast<FeatureId>(name);
    if (const Slot known = fetched(record, feature); known != noSlot)
        return known;
    const Slot value = newSlot();
    Knowledge& known = learnAbout(record);
    if (known.typedAt == noLabel || known.typedAt < m_straightFrom || !m_canHoist(rootType))
        known.typedAt = emit({.op = Op::Fetch, .slot = record, .span = span});
    addOperand(known.typedAt,
               {.mode = Operand::Mode::Load, .slot = value, .constant = Cell::atom(name)});
    m_slots[value].feature = feature;
    m_slots[value].previous = std::exchange(known.lastFetched, value);
    return value;
}

void CodeBuilder::call(ProcedureId procedure, std::vector<Slot> arguments, bool isLast, Span span) {
    // A last call overwrites the first slots, so an argument that it would lose moves out of reach.
    if (isLast)
        m_slots.resize(std::max(m_slots.size(), arguments.size()));
    for (std::size_t index = 0; isLast && index < arguments.size(); ++index) {
        const Slot source = arguments[index];
        if (source < index && arguments[source] != source) {
            arguments[index] = newSlot();
            emit({.op = Op::Copy, .slot = arguments[index], .other = source});
        }
    }
    const Label call = emit(
        {isLast ? Op::LastCall : Op::Call, static_cast<Label>(m_code.size()), procedure, span});
    for (const Slot argument : arguments)
        addOperand(call, {.slot = argument});
}

std::vector<Cell> CodeBuilder::keys() const {
    std::vector<Cell> keys(m_arity);
    for (const Instruction& instruction : m_code) {
        if (!isMonotonic(instruction.op))
            break;
        if (instruction.slot >= m_arity)
            continue;
        if (instruction.op == Op::AddType || instruction.op == Op::Open)
            keys[instruction.slot] = Cell::lazy(instruction.other);
        else if (instruction.op == Op::Fetch)
            keys[instruction.slot] = Cell::record(0);
        else if (instruction.op == Op::Unwrap)
            keys[instruction.slot] = Cell::lazy(wrappedType);
        else if (instruction.op == Op::MatchConstant || instruction.op == Op::MatchTerm)
            keys[instruction.slot] = instruction.constant;
    }
    return keys;
}

Clause CodeBuilder::finish(Span span) && {
    Clause clause;
    clause.keys = keys();
    clause.slotCount = static_cast<std::uint32_t>(m_slots.size());
    clause.span = span;

    // A counting sort brings each instruction's operands together.
    std::vector<std::size_t> starts(m_code.size() + 1);
    for (const PlacedOperand& placed : m_operands)
        ++starts[placed.instruction + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    clause.operands.resize(m_operands.size());
    for (std::size_t index = 0; index < m_code.size(); ++index) {
        m_code[index].operands =
            std::span(clause.operands).subspan(starts[index], starts[index + 1] - starts[index]);
    }
    for (auto [label, operand] : m_operands) {
        if (m_code[label].op == Op::Open)
            operand.constant = Cell::ref(
                static_cast<Address>(m_signature.offset(m_code[label].other, operand.feature)));
        clause.operands[starts[label]++] = operand;
    }
    for (std::size_t index = 0; index < m_code.size(); ++index) {
        if (m_code[index].op == Op::Open)
            m_code[index].constant = Cell::node(m_code[index].other);
        else if (m_code[index].op == Op::Fetch) // A record's features are sorted.
            std::ranges::sort(
                std::span(clause.operands).first(starts[index]).last(m_code[index].operands.size()),
                {}, [](const Operand& operand) { return operand.constant.symbol(); });
    }
    clause.code = std::move(m_code);
    Machine::chooseFastPaths(clause);
    return clause;
}

} // namespace gramwright
