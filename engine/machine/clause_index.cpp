#include "engine/machine/clause_index.h"

#include <algorithm>
#include <bit>

namespace gramwright {

namespace {

/// The constant that a clause asks of the first part of an argument, as a grammar rule asks for its
/// first word. Cell() if there is none.
Cell innerKeyOf(const Clause& clause, std::uint32_t argument) {
    if (!clause.keys[argument].is(Tag::Functor))
        return {};
    // The key came from the first such instruction, so nothing that could show runs before that.
    const auto match = std::ranges::find_if(clause.code, [&](const Instruction& each) {
        return each.op == Op::MatchTerm && each.slot == argument;
    });
    return match != clause.code.end() && match->operands[0].mode == Operand::Mode::Constant
               ? match->operands[0].constant
               : Cell();
}

} // namespace

bool tellsApart(std::span<const Clause* const> clauses, std::uint32_t argument,
                const Signature& signature) {
    Cell previous;
    for (const Clause* const clause : clauses) {
        const Cell key = clause->keys[argument];
        if (!keysAgree(previous, key, signature))
            return true;
        previous = key == Cell() ? previous : key;
    }
    return false;
}

ClauseIndex::ClauseIndex(std::span<const Clause* const> clauses, const Signature& signature) {
    constexpr std::size_t mostColumns = 3;
    if (clauses.empty() || clauses.size() > mostClauses) {
        makeTables(clauses);
        return;
    }
    m_all = (Set{1} << clauses.size()) - 1;
    findLoop(clauses, signature);
    if (clauses.size() == 1) {
        m_only = clauses[0];
        return;
    }

    // An argument that only some clauses ask anything of may still rule those out.
    const auto arity = static_cast<std::uint32_t>(clauses[0]->keys.size());
    for (const bool isDecisive : {true, false}) {
        for (std::uint32_t argument = 0; argument < arity; ++argument) {
            const auto differs = [&](const Clause* clause) {
                return clause->keys[argument] != clauses[0]->keys[argument];
            };
            if (m_columns.size() < mostColumns && std::ranges::any_of(clauses, differs) &&
                tellsApart(clauses, argument, signature) == isDecisive)
                m_columns.push_back(columnOf(clauses, argument, signature));
        }
    }
    if (!m_columns.empty())
        findSoleCandidates(clauses);
}

void ClauseIndex::findLoop(std::span<const Clause* const> clauses, const Signature& signature) {
    for (const Clause* const clause : clauses) {
        const Instruction& first = clause->code.front();
        const Instruction& last = clause->code.back();
        if (last.op != Op::LastCall || last.operands.size() != clause->keys.size() ||
            first.slot >= clause->keys.size() ||
            (first.op != Op::Open && first.op != Op::MatchTerm))
            continue;
        const Cell key = first.op == Op::Open ? Cell::lazy(first.other) : first.constant;
        if (std::ranges::none_of(clauses, [&](const Clause* other) {
                return other != clause && keysAgree(other->keys[first.slot], key, signature);
            }))
            m_loop = &first;
    }
}

void ClauseIndex::findSoleCandidates(std::span<const Clause* const> clauses) {
    const auto soleOf = [&](Set set) {
        return std::has_single_bit(set) ? clauses[static_cast<std::size_t>(std::countr_zero(set))]
                                        : nullptr;
    };
    const Column& first = m_columns.front();
    m_firstArgument = first.argument;

    for (std::size_t index = 0; index < std::min(first.byKey.size(), m_soleByKey.size()); ++index)
        m_soleByKey.at(index) = {first.byKey[index].key, soleOf(first.byKey[index].clauses)};
}

ClauseIndex::Column ClauseIndex::columnOf(std::span<const Clause* const> clauses,
                                          std::uint32_t argument, const Signature& signature) {
    const auto select = [&](auto accepts) {
        Set set = 0;
        for (std::size_t number = 0; number < clauses.size(); ++number)
            set |= Set{accepts(clauses[number]->keys[argument]) ? 1U : 0U} << number;
        return set;
    };
    const auto agreeing = [&](Cell actual) {
        return select([&](Cell key) { return keysAgree(key, actual, signature); });
    };

    Column column{argument, select([](Cell key) { return key == Cell(); })};
    const auto add = [&](Cell key) {
        if (key != Cell() &&
            std::ranges::find(column.byKey, key, &Keyed::key) == column.byKey.end())
            column.byKey.push_back({key, agreeing(key)});
    };
    for (const Clause* const clause : clauses)
        add(clause->keys[argument]);
    for (const Clause* const clause : clauses) {
        if (const Cell key = clause->keys[argument]; key.is(Tag::Lazy)) {
            add(Cell::lazy(wrappedType)); // The one typed value that is no root.
            column.asksForType.push_back({key, select([key](Cell other) { return other == key; })});
        }
    }

    constexpr TypeId mostSlots = 256;
    column.byType = decltype(column.byType)(std::min(signature.typeCount(), mostSlots));
    return column;
}

ClauseIndex::Set ClauseIndex::Column::learn(const Signature& signature, TypeId type) const {
    Set set = unkeyed;
    for (const Keyed& each : asksForType)
        set |= signature.join(each.key.type(), type) == noType ? 0 : each.clauses;
    return byType.store(type, type, set);
}

void ClauseIndex::makeTables(std::span<const Clause* const> clauses) {
    const std::size_t arity = clauses.empty() ? 0 : clauses[0]->keys.size();
    for (std::uint32_t place = 0; place < 2 * arity; ++place) {
        Table table{place / 2, place % 2 == 1};
        for (std::uint32_t number = 0; number < clauses.size(); ++number) {
            const Cell key = table.looksInside ? innerKeyOf(*clauses[number], table.argument)
                                               : clauses[number]->keys[table.argument];
            (key == Cell() || key.is(Tag::Lazy) ? table.unkeyed : table.byKey[key.bits()])
                .push_back(number);
        }
        if (table.byKey.size() > 1)
            m_tables.push_back(std::move(table));
    }
}

std::uint32_t ClauseIndex::nextInTables(const Heap& heap, const Cell* arguments,
                                        std::uint32_t from) const {
    const auto firstOf = [&from](const std::vector<std::uint32_t>& numbers) {
        const auto found = std::ranges::lower_bound(numbers, from);
        return found == numbers.end() ? ~std::uint32_t{0} : *found;
    };
    for (const Table& table : m_tables) {
        Cell value = heap.deref(arguments[table.argument]).cell;
        if (table.looksInside)
            value =
                value.is(Tag::Compound) ? heap.valueAt(value.address() + 1).cell : Cell::variable();
        if (const Cell key = heap.keyOf(value); key != Cell()) {
            const auto keyed = table.byKey.find(key.bits());
            from = keyed == table.byKey.end()
                       ? firstOf(table.unkeyed)
                       : std::min(firstOf(table.unkeyed), firstOf(keyed->second));
        }
    }
    return from;
}

} // namespace gramwright
