#include "engine/prolog/conversion.h"

#include "engine/machine/open_values.h"
#include "engine/prolog/records.h"

namespace gramwright {

Frozen frozenOf(const Statement& statement) {
    constexpr unsigned halfBits = 32;
    Frozen block(1 + statement.variableCount, Cell::variable());
    std::vector<std::pair<const Syntax*, std::size_t>> waiting{{&statement.term, 0}};
    while (!waiting.empty()) {
        const auto [term, place] = waiting.back();
        waiting.pop_back();
        const auto next = static_cast<Address>(block.size()) + 1;
        switch (term->kind()) {
        case Syntax::Kind::Variable:
            block[place] = Cell::ref(static_cast<Address>(term->variable()) + 2);
            break;
        case Syntax::Kind::Atom:
            block[place] = Cell::atom(term->name());
            break;
        case Syntax::Kind::Integer:
            block[place] = Cell::integer(term->integer());
            break;
        case Syntax::Kind::Float: {
            const auto bits = std::bit_cast<std::uint64_t>(term->real());
            block[place] = Cell::pointer(Tag::Float, next);
            block.push_back(Cell::integer(static_cast<std::uint32_t>(bits >> halfBits)));
            block.push_back(Cell::integer(static_cast<std::uint32_t>(bits)));
            break;
        }
        case Syntax::Kind::Compound:
            block[place] = Cell::pointer(Tag::Compound, next);
            block.push_back(Cell::header(term->functor()));
            for (const Syntax& argument : term->arguments()) {
                waiting.emplace_back(&argument, block.size());
                block.emplace_back();
            }
        }
    }
    return block;
}

Frozen frozenWithRecords(const Statement& statement, const Program& program, Watchdog& watchdog) {
    bool hasRecords = false;
    forEachSubterm(statement.term,
                   [&](const Syntax& part) { hasRecords = hasRecords || isRecord(part); });
    if (!hasRecords)
        return frozenOf(statement);
    Store store(program.types(), watchdog);
    std::vector<Cell> variables(statement.variableCount);
    std::ranges::generate(variables, [&] { return store.newVariable(); });
    const std::optional<Cell> term = buildTerm(store, statement.term, variables);
    return term ? Freezer(store, watchdog).frozen(*term) : frozenOf(statement);
}

Reified reify(Machine& machine, Cell term, SyntaxArena& arena, Span span) {
    const Store& store = machine.store();
    Reified result;
    MemoryAccount memory(machine.watchdog());
    std::unordered_map<std::uint64_t, std::uint32_t> numbers;

    // A Functor cell among those waiting says that its arguments are done.
    std::vector<Cell> waiting{term};
    std::vector<Syntax> done;
    while (!waiting.empty()) {
        const Value value = store.deref(waiting.back());
        const Cell cell = value.cell;
        waiting.pop_back();
        if (cell.is(Tag::Functor)) {
            const Syntax compound =
                arena.compound(cell.symbol(), std::span(done).last(cell.arity()), span);
            done.resize(done.size() - cell.arity());
            done.push_back(compound);
        } else if (cell.is(Tag::Compound)) {
            const Functor functor = store.functorOf(cell);
            memory.charge(4 * functor.arity * sizeof(Syntax));
            waiting.push_back(Cell::header(functor));
            for (std::uint32_t index = functor.arity; index-- > 0;)
                waiting.push_back(store.argument(cell, index));
        } else if (cell.is(Tag::Atom)) {
            done.push_back(Syntax::atom(cell.symbol(), span));
        } else if (cell.is(Tag::Integer)) {
            done.push_back(Syntax::integer(cell.integer(), span));
        } else if (cell.is(Tag::Float)) {
            done.push_back(Syntax::real(store.floatOf(cell), span));
        } else {
            const auto [known, isNew] = numbers.emplace(value.handle().bits(), numbers.size());
            if (isNew)
                result.variables.push_back(value.handle());
            done.push_back(Syntax::variable("_"_sym, known->second, span));
            if (!cell.is(Tag::Record) || cell.watchers() != 0 || cell.size() == 1 ||
                closedTypeOf(store.heap(), value)) {
                result.hasUnwritten = result.hasUnwritten || cell != Cell::variable();
            } else if (isNew) { // The variable is the record's first part, and names it elsewhere.
                memory.charge(8 * cell.size() * sizeof(Syntax));
                waiting.push_back(Cell::header({"$record"_sym, 1 + cell.size() / 2}));
                for (const Attribute& each : attributesOf(store.heap(), value))
                    waiting.insert(waiting.end(),
                                   {Cell::header({":"_sym, 2}), each.value, Cell::atom(each.name)});
            }
        }
    }
    result.statement = {done.back(), static_cast<std::uint32_t>(result.variables.size())};
    return result;
}

} // namespace gramwright
