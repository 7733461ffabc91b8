#pragma once

#include "engine/machine/code.h"
#include "engine/signature/signature.h"

#include <array>
#include <unordered_map>

namespace gramwright {

/// Says which of a procedure's clauses can match a call, from the types and functors of its
/// arguments. A set of clauses is a word with one bit for each, so arguments combine by AND, and a
/// choice point keeps the clauses that are left without looking at the arguments again.
class ClauseIndex {
public:
    using Set = std::uint64_t;

    ClauseIndex() = default;
    ClauseIndex(std::span<const Clause* const> clauses, const Signature& signature);

    bool isBuilt() const { return isUsable() || !m_tables.empty(); }
    /// Whether it gives sets. With too many clauses for a word, it has hash tables for `next`.
    bool isUsable() const { return m_all != 0; }
    /// The first clause from a number on that those tables do not rule out.
    std::uint32_t next(const Heap& heap, const Cell* arguments, std::uint32_t from) const {
        return m_tables.empty() ? from : nextInTables(heap, arguments, from);
    }

    /// The start of a clause that may call itself last, and that is the only one for a value which
    /// has exactly the type or functor of its first instruction. Null if there is none.
    const Instruction* loop() const { return m_loop; }

    /// The arguments that it looks at are left dereferenced, which spares the clause the same walk.
    [[gnu::always_inline]] Set candidates(const Heap& heap, const Signature& signature,
                                          Cell* arguments) const {
        Set set = m_all;
        for (const Column& column : m_columns) {
            const Value value = heap.deref(arguments[column.argument]);
            arguments[column.argument] = value.handle();
            set &= column.allowing(heap, signature, value.cell);
            if ((set & (set - 1)) == 0)
                break;
        }
        return set;
    }

    /// The clause, if one look at one argument leaves only that. Otherwise null, and `candidates`
    /// must say.
    [[gnu::always_inline]] const Clause* soleCandidate(const Heap& heap, Cell* arguments) const {
        if (m_columns.empty())
            return m_only;
        Cell& argument = arguments[m_firstArgument];
        Cell cell = argument;
        while (cell.is(Tag::Ref)) {
            argument = cell;
            cell = heap[cell.address()];
        }
        if (cell.isTyped())
            cell = Cell::lazy(cell.type());
        if (cell.is(Tag::Compound)) {
            argument = cell;
            cell = heap[cell.address()];
        }
        if (cell == m_soleByKey[0].key)
            return m_soleByKey[0].clause;
        return cell == m_soleByKey[1].key ? m_soleByKey[1].clause : nullptr;
    }

private:
    static constexpr unsigned mostClauses = 48;

    struct Sole {
        Cell key;
        const Clause* clause = nullptr;
    };

    struct Keyed {
        Cell key;
        Set clauses = 0;
    };

    /// What the clauses ask of one argument.
    struct Column {
        std::uint32_t argument = 0;
        Set unkeyed = 0; ///< Those that take anything.
        std::vector<Keyed> byKey;
        std::vector<Keyed> asksForType;
        Memo<Set, mostClauses> byType;

        [[gnu::cold]] Set learn(const Signature& signature, TypeId type) const;

        [[gnu::always_inline]] Set allowing(const Heap& heap, const Signature& signature,
                                            Cell value) const {
            if (const TypeId type = value.type(); value.isTyped())
                return byType.get(type, type, [&] { return learn(signature, type); });
            const Cell key = heap.keyOf(value);
            for (const Keyed& each : byKey) {
                if (each.key == key)
                    return each.clauses;
            }
            return key == Cell() ? ~Set{0} : unkeyed;
        }
    };

    /// The numbers of the clauses that ask one argument, or its first part, for each constant.
    struct Table {
        std::uint32_t argument = 0;
        bool looksInside = false;
        std::unordered_map<std::uint64_t, std::vector<std::uint32_t>> byKey;
        std::vector<std::uint32_t> unkeyed;
    };

    std::uint32_t nextInTables(const Heap& heap, const Cell* arguments, std::uint32_t from) const;
    void makeTables(std::span<const Clause* const> clauses);
    static Column columnOf(std::span<const Clause* const> clauses, std::uint32_t argument,
                           const Signature& signature);

    void findSoleCandidates(std::span<const Clause* const> clauses);
    void findLoop(std::span<const Clause* const> clauses, const Signature& signature);

    Set m_all = 0;
    const Clause* m_only = nullptr;
    const Instruction* m_loop = nullptr;
    std::uint32_t m_firstArgument = 0;

    std::array<Sole, 2> m_soleByKey; ///< Enough for the two cases of a list.
    std::vector<Column> m_columns;
    std::vector<Table> m_tables;
};

/// Whether values with these keys may unify; see Clause::keys.
inline bool keysAgree(Cell a, Cell b, const Signature& signature) {
    return a == b || a == Cell() || b == Cell() ||
           (a.is(Tag::Lazy) && b.is(Tag::Lazy) && signature.join(a.type(), b.type()) != noType);
}

/// Whether an argument tells two of the clauses apart.
bool tellsApart(std::span<const Clause* const> clauses, std::uint32_t argument,
                const Signature& signature);

} // namespace gramwright
