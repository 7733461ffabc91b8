#pragma once

// Terms and clauses as cu-Prolog writes them, with records as `{label/value, ...}`.

#include "engine/constraints/horn_clause.h"
#include "engine/machine/snapshot.h"
#include "engine/print/text_guard.h"

namespace gramwright::constraints {

/// Writes several values so that what they share shows.
class ValueWriter {
public:
    enum class Style : std::uint8_t {
        Plain,    ///< No quotes, variables as `_1`, and a shared record in full each time.
        Readable, ///< It reads back as the same values, together with the equations.
    };

    /// A variable or record among the values takes its name, if it has one.
    /// Once `enough` bytes are written, the rest of each value is `...`.
    ValueWriter(Machine& machine, std::span<const NamedValue> values, Style style,
                std::optional<std::size_t> enough = std::nullopt);
    ValueWriter(const ValueWriter&) = delete;
    ValueWriter& operator=(const ValueWriter&) = delete;

    const Structure& structure() const { return m_structure; }
    std::string write(Structure::NodeId node);
    std::string writeRoot(std::size_t index) { return write(m_structure.roots[index].node); }
    /// `Name = Value` for each named value that has one, and each shared record written so far.
    std::vector<std::string> equations();

private:
    bool needsName(Structure::NodeId node) const;
    const std::string& nameOf(Structure::NodeId node);
    std::string writeInFull(Structure::NodeId root);

    Structure m_structure;
    TextGuard m_guard;
    std::size_t m_bytes = 0; ///< Written so far.
    Style m_style;
    std::vector<int> m_timesReached;
    std::vector<std::string> m_names;
    std::vector<Structure::NodeId> m_namedHere; ///< Those that need an equation.
    std::size_t m_namesMade = 0;
};

/// `Head :- Body; Equations.`
std::string clauseText(Machine& machine, const Frozen& clause);

// For the debugger's steps. These cut a very long text short.
std::string briefClauseText(Machine& machine, const LiveClause& clause);
std::string briefClauseText(Machine& machine, const Frozen& clause);
std::string literalText(Machine& machine, Cell literal);
/// `Literal in Clause`
std::string literalInClauseText(Machine& machine, const LiveClause& clause, std::size_t literal);
/// `Body into Clause`, for two forms of one clause.
std::string rewritingText(Machine& machine, const LiveClause& before, const LiveClause& after);

} // namespace gramwright::constraints
