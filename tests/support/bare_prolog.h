#pragma once

#include "engine/grammar/compiler.h"
#include "engine/machine/snapshot.h"
#include "engine/prolog/builtins.h"
#include "engine/prolog/clauses.h"
#include "engine/reader/reader.h"

namespace gramwright {

/// A machine with the built-in predicates, and no dialect or grammar.
class BareProlog {
public:
    explicit BareProlog(const Limits& limits = {}) : m_watchdog(limits) {}

    Machine& machine() { return m_machine; }

    /// A snapshot for each solution, of the variables whose names do not begin with `_`.
    std::vector<Structure> solve(const std::string& goal) {
        Diagnostics diagnostics;
        const OperatorTable operators = OperatorTable::standard();
        Reader reader(goal, Span::noFile,
                      {m_program.symbols(), operators, m_syntax, diagnostics, Limits().nesting});
        const std::optional<Statement> statement = reader.whole();
        if (!statement)
            throw std::invalid_argument(diagnostics.entries().at(0).message);

        Lowering lowering(m_forms, m_watchdog);
        ClauseForm clause{.body = lowerPrologGoal(lowering, m_program, lowering.open(*statement))};
        clause.variableCount = lowering.variableCount();
        std::vector<Cell> arguments;
        std::vector<NamedValue> shown;
        for (const Reader::Variable& variable : reader.variables()) {
            clause.arguments.push_back(Form::variable(arguments.size()));
            arguments.push_back(m_machine.store().newVariable());
            if (const auto name = m_program.symbols().name(variable.name); name[0] != '_')
                shown.push_back({std::string(name), arguments.back()});
        }

        const Routine routine(clause, m_program.types());
        std::vector<Structure> solutions;
        for (Query query(m_machine, routine.procedure(), arguments); query.next();)
            solutions.push_back(snapshot(m_machine, shown));
        return solutions;
    }

private:
    static const Program& library() {
        static const Program installed = [] {
            Program program;
            installProlog(program);
            return program;
        }();
        return installed;
    }

    Watchdog m_watchdog;
    Program m_program{&library()};
    Machine m_machine{m_program, m_watchdog};
    SyntaxArena m_syntax;
    FormArena m_forms;
};

} // namespace gramwright
