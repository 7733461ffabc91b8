#include "engine/machine/clause_index.h"

#include <algorithm>
#include <bit>

namespace gramwright {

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
    constexpr std::size_t mostClauses = std::numeric_limits<Set>::digits;
    constexpr TypeId mostTypes = 2048;
    constexpr std::size_t mostColumns = 3;
    if (clauses.empty() || clauses.size() > mostClauses ||
        (clauses.size() > 1 && signature.typeCount() > mostTypes))
        return;
    m_all = ~Set{0} >> (mostClauses - clauses.size());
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
    m_soleByType.resize(first.byType.size());
    std::ranges::transform(first.byType, m_soleByType.begin(), soleOf);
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
    for (const Clause* const clause : clauses) {
        Cell key = clause->keys[argument];
        if (key.is(Tag::Lazy)) {
            for (auto type = static_cast<TypeId>(column.byType.size());
                 type < signature.typeCount(); ++type)
                column.byType.push_back(agreeing(Cell::lazy(type)));
            key = Cell::lazy(wrappedType); // The one typed value that is no root.
        }
        if (key != Cell() &&
            std::ranges::find(column.byKey, key, &Keyed::key) == column.byKey.end())
            column.byKey.push_back({key, agreeing(key)});
    }
    return column;
}

} // namespace gramwright
