#include "engine/dialects/gulp/feature_order.h"

#include "engine/grammar/compiler.h"
#include "engine/machine/open_values.h"

namespace gramwright::gulp {

namespace {

constexpr Functor knownFeature{"$record"_sym, 1};

class Untranslator {
public:
    Untranslator(Machine& machine, Symbol pairSign)
        : m_store(machine.store()), m_pairSign(pairSign), m_dots(machine.symbols().intern("..")) {
        for (const Symbol feature : featuresInOrder(machine.program()))
            m_places.emplace(feature, m_places.size());
    }

    Cell copy(Cell whole) {
        const Cell result = copyOf(whole);
        while (!m_waiting.empty()) {
            const auto [value, place] = m_waiting.back();
            m_waiting.pop_back();
            m_store.unify(place, value.cell.is(Tag::Record) ? pairsOf(value) : compoundOf(value));
        }
        return result;
    }

private:
    /// A value that has parts is a variable for now, which is how a cycle finds its way back.
    Cell copyOf(Cell cell) {
        const Value value = m_store.deref(cell);
        if (!value.cell.is(Tag::Record) && !value.cell.is(Tag::Compound))
            return value.handle();
        const auto [known, isNew] = m_copies.try_emplace(m_store.partsOf(value).first);
        if (isNew)
            m_waiting.emplace_back(value, known->second = m_store.newVariable());
        return known->second;
    }

    Cell compoundOf(Value value) {
        const Functor functor = m_store.functorOf(value.cell);
        std::vector<Cell> arguments(functor.arity);
        for (std::uint32_t index = 0; index < functor.arity; ++index)
            arguments[index] = copyOf(m_store.argument(value.cell, index));
        return m_store.newCompound(functor.name, arguments);
    }

    Cell pairsOf(Value record) {
        std::vector<Attribute> attributes = attributesOf(m_store.heap(), record);
        std::ranges::sort(attributes, std::greater(), [&](const Attribute& attribute) {
            return m_places.emplace(attribute.name, m_places.size()).first->second;
        });
        std::optional<Cell> rest;
        for (const Attribute& attribute : attributes) {
            const Cell pair = m_store.newCompound(
                m_pairSign, {Cell::atom(attribute.name), copyOf(attribute.value)});
            rest = rest ? m_store.newCompound(m_dots, {pair, *rest}) : pair;
        }
        return rest ? *rest : m_store.newVariable();
    }

    Store& m_store;
    Symbol m_pairSign;
    Symbol m_dots;
    std::unordered_map<Symbol, std::size_t> m_places;
    std::unordered_map<Address, Cell> m_copies;
    std::vector<std::pair<Value, Cell>> m_waiting;
};

} // namespace

void noteFeature(Program& program, Symbol feature) {
    const ProcedureId id = program.procedureId(Space::System, knownFeature);
    const std::vector<Procedure::Alternative>& known = program.procedure(id).alternatives;
    if (std::ranges::find(known, Cell::atom(feature), &Procedure::Alternative::key) == known.end())
        program.addClause(id,
                          compileClause({{Form::atomic(Cell::atom(feature))}}, program.types()));
}

std::vector<Symbol> featuresInOrder(const Program& program) {
    std::vector<Symbol> features;
    if (const std::optional<ProcedureId> id = program.findProcedure(Space::System, knownFeature)) {
        for (const Procedure::Alternative& each : program.procedure(*id).alternatives)
            features.push_back(each.key.symbol());
    }
    return features;
}

Cell untranslated(Machine& machine, Cell value, Symbol pairSign) {
    const Value top = machine.store().deref(value);
    if (!top.cell.is(Tag::Record) && !top.cell.is(Tag::Compound))
        return value;
    return Untranslator(machine, pairSign).copy(value);
}

} // namespace gramwright::gulp
