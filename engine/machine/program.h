#pragma once

#include "engine/machine/clause_index.h"
#include "engine/machine/notation.h"
#include "engine/reader/operators.h"
#include "engine/signature/signature.h"

#include <array>
#include <deque>
#include <functional>
#include <memory>

namespace gramwright {

/// A procedure written in C++. It takes its arguments from the machine, and returns false to fail.
using Native = std::function<bool(Machine&)>;

/// A name may mean a different procedure in each space.
enum class Space : std::uint8_t {
    System,     ///< Built-in and library predicates, and the engine's own procedures.
    Prolog,     ///< The grammar's predicates, and the system's whose names do not begin with `$`.
    Relation,   ///< Definite clauses over feature structures.
    Function,   ///< The result is a last argument, which the arity counts.
    Constraint, ///< Named after their types. There may be several of one name.
};

struct Procedure {
    struct Alternative {
        Cell key; ///< The clause's key for the indexed argument.
        const Clause* clause = nullptr;
    };

    Space space = Space::System;
    Functor functor;
    bool isDefined = false;  ///< Calling it is no error, even without clauses.
    bool isReserved = false; ///< A grammar may not define a predicate of this name.
    bool catches = false;    ///< A ball thrown below it resumes its next clause.
    std::vector<Alternative> alternatives;
    Native native;
    /// Dropped whenever the procedure is edited. The clauses are then scanned for their keys.
    ClauseIndex index;
    std::uint32_t indexedArgument = 0; ///< The first that tells two clauses apart.

    void chooseIndex(const Signature& signature);
};

/// What the machine does when a node gains a type.
struct TypeBehaviour {
    struct Constraint {
        TypeId type = rootType;
        ProcedureId procedure = 0; ///< Called with the node.
    };

    /// No constraint bears on the type or on the values that it supplies, so its most general
    /// structure can stay one cell.
    bool isLazy = true;
    /// All its subtypes are lazy too, so adding the type never runs a constraint.
    bool isUnconstrained = true;
    std::uint32_t size = 0;              ///< Of the expansion.
    std::vector<Constraint> constraints; ///< Own and inherited, general ones first.
    std::vector<Cell> expansion;         ///< A header, and a Lazy cell for each feature.
};

/// A signature with the constraints on its types.
struct TypeSystem {
    TypeSystem(Signature types, std::span<const TypeBehaviour::Constraint> constraints);

    Signature signature;
    std::vector<TypeBehaviour> behaviours;
    Notation notation;
};

/// Names, operators, types and procedures: all that code runs against.
///
/// A program may be a layer on a base, which it never changes. A compiled grammar is a base that
/// threads share, and each run works in a layer of its own, which takes what the run asserts.
class Program {
public:
    Program();
    /// The base must outlive the layer and must not change any more.
    explicit Program(const Program* base);
    Program(Program&&) = default;
    Program& operator=(Program&&) = default;

    /// The compiled grammar's own program.
    const Program& lowestLayer() const { return m_base == nullptr ? *this : m_base->lowestLayer(); }
    /// Equal only to itself, for as long as anybody keeps it.
    const std::shared_ptr<const void>& identity() const { return m_identity; }

    SymbolTable& symbols() { return m_symbols; }
    const SymbolTable& symbols() const { return m_symbols; }

    const std::shared_ptr<const OperatorTable>& operators() const { return m_operators; }
    void setOperators(OperatorTable operators);

    /// Only `bot` until it is set. Machines made before that must not be used afterwards.
    const TypeSystem& types() const { return *m_types; }
    const std::shared_ptr<const TypeSystem>& sharedTypes() const { return m_types; }
    const Signature& signature() const { return m_types->signature; }
    void setTypes(TypeSystem types);
    const Notation& notation() const { return m_types->notation; }
    /// As with the types, machines made before this must not be used afterwards.
    void setNotation(Notation notation);

    /// The procedure of a name, made undefined if it is new.
    ProcedureId procedureId(Space space, Functor functor);
    std::optional<ProcedureId> findProcedure(Space space, Functor functor) const;
    /// A procedure that no name leads to, such as a rule or a constraint.
    ProcedureId addAnonymous(Functor label, Space space = Space::System);

    ProcedureId procedureCount() const { return static_cast<ProcedureId>(m_procedures.size()); }
    const Procedure& procedure(ProcedureId id) const { return *m_procedures[id]; }

    /// The procedure, for changing in place. A base's or the system's is first replaced by a copy.
    Procedure& edit(ProcedureId id);
    /// Puts a copy in the procedure's place. Calls under way go on with the clauses that they saw.
    Procedure& replace(ProcedureId id);

    /// Keeps a clause alive for as long as the program.
    const Clause& keep(Clause clause);
    void addClause(ProcedureId id, Clause clause);
    /// Indexes this layer's procedures, once they are complete.
    void indexProcedures();
    /// A rank above that of every clause so far. Its negative is below them all.
    std::int32_t newRank() { return ++m_lastRank; }
    std::int32_t lastRank() const { return m_lastRank; }
    void defineNative(Functor functor, Native native);

    /// "append/3", without a function's result, or "the constraint on 'word'".
    std::string describe(const Procedure& procedure) const;

private:
    ProcedureId add(Procedure procedure);

    const Program* m_base = nullptr;
    std::shared_ptr<const void> m_identity = std::make_shared<const char>();
    std::int32_t m_lastRank = 0;
    SymbolTable m_symbols;
    std::shared_ptr<const OperatorTable> m_operators;
    std::shared_ptr<const TypeSystem> m_types;
    std::vector<const Procedure*> m_procedures;
    std::array<std::unordered_map<Functor, ProcedureId, Functor::Hash>, 4> m_ids;
    std::unordered_map<ProcedureId, Procedure*> m_editable;
    std::vector<std::unique_ptr<Procedure>> m_ownProcedures;
    std::vector<std::unique_ptr<const Clause>> m_ownClauses;
};

/// Gives a procedure a native for as long as it lives, so that the native may point to its owner.
class ScopedNative {
public:
    ScopedNative(Program& program, ProcedureId id, Native native)
        : m_program(program),
          m_id(id),
          m_before(std::exchange(program.edit(id).native, std::move(native))) {}
    ~ScopedNative() { m_program.edit(m_id).native = std::move(m_before); }
    ScopedNative(const ScopedNative&) = delete;
    ScopedNative& operator=(const ScopedNative&) = delete;

    ProcedureId id() const { return m_id; }

private:
    Program& m_program;
    ProcedureId m_id;
    Native m_before;
};

} // namespace gramwright
