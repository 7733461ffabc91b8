#pragma once

#include "engine/debugger/instrumenter.h"
#include "engine/grammar/compiler.h"
#include "engine/lexicon/lexicon.h"

#include <map>

namespace gramwright {

/// Compiles a grammar's clauses again, with steps, into one run's layer of the program. Any machine
/// that runs that layer afterwards needs a tracer.
class TracedProgram {
public:
    /// `onFailedGoal` is as in InstrumentOptions. It applies to the goals of rules, constraints and
    /// roots, and not to those that they call in turn.
    TracedProgram(const Grammar& grammar, const Lexicon& lexicon, const Scratch& scratch,
                  std::optional<ProcedureId> onFailedGoal = std::nullopt);

    const Grammar& grammar() const { return m_grammar; }
    const Lexicon& lexicon() const { return m_lexicon; }
    Program& program() const { return m_scratch.program; }
    Sites& sites() { return m_sites; }

    /// The subject is what the steps call the first argument.
    Routine compile(const ClauseForm& clause, std::string_view subject);
    /// One of Lexicon::writtenEntries.
    const Procedure& writtenEntry(std::uint32_t number);

private:
    void install(std::span<const Definition> definitions);
    InstrumentOptions optionsFor(const Definition& definition) const;

    const Grammar& m_grammar;
    const Lexicon& m_lexicon;
    Scratch m_scratch;
    std::optional<ProcedureId> m_onFailedGoal;
    Sites m_sites;
    std::size_t m_installed = 0; ///< Of the run's own definitions.
    std::map<std::uint32_t, Routine> m_entries;
};

} // namespace gramwright
