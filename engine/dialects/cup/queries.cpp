#include "engine/dialects/cup/queries.h"

#include "engine/constraints/clause_text.h"
#include "engine/constraints/expansion.h"
#include "engine/dialects/cup/builtins.h"
#include "engine/print/line_form.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

namespace gramwright::cup {

namespace {

/// Instances are the same if their lines are.
class Instances {
public:
    Instances(Machine& machine, std::span<const NamedValue> variables, const AnswerHandler& handler)
        : m_machine(machine),
          m_variables(variables),
          m_handler(handler),
          m_expansion(machine, solverOf(machine).transformer()),
          m_memory(machine.watchdog()) {}

    bool isWanted() const { return m_isWanted; }

    void addAnswer() {
        Store& store = m_machine.store();
        const Store::Trial trial(store);
        m_expansion.add({store.newCompound("$record"_sym, valuesOf(m_variables)),
                         solverOf(m_machine).detach()});
    }

    /// Goes on until there are no more, or none has been new for so many steps.
    void find(std::size_t patience) {
        for (m_idleSteps = 0; m_isWanted && !m_expansion.isFinished() && m_idleSteps < patience;
             ++m_idleSteps)
            m_expansion.advance([this](Cell instance) { take(instance); });
    }

private:
    void take(Cell instance) {
        std::vector<NamedValue> values(m_variables.begin(), m_variables.end());
        for (std::uint32_t index = 0; index < values.size(); ++index)
            values[index].value = m_machine.store().argument(instance, index);
        const auto [line, isNew] = m_lines.insert(lineForm(snapshot(m_machine, values)));
        if (!isNew)
            return;
        m_memory.charge(line->size() + 2 * sizeof(std::string));
        m_idleSteps = 0;
        m_isWanted = m_handler(values);
    }

    Machine& m_machine;
    std::span<const NamedValue> m_variables;
    const AnswerHandler& m_handler;
    constraints::Expansion m_expansion;
    std::unordered_set<std::string> m_lines;
    MemoryAccount m_memory;
    std::size_t m_idleSteps = 0;
    bool m_isWanted = true;
};

} // namespace

WrittenClause readQuery(Run& run, std::string_view text) {
    Diagnostics diagnostics;
    std::optional<WrittenClause> query = ClauseReader(text, Span::noFile,
                                                      {run.program.symbols(), run.syntax,
                                                       diagnostics, run.watchdog.limits().nesting})
                                             .query();
    if (!query)
        throw unreadable(text, diagnostics);
    return *std::move(query);
}

TypedGoal goalOf(Run& run, const Vocabulary& vocabulary, const WrittenClause& query) {
    Diagnostics diagnostics;
    Mentions mentions(false);
    ClauseForm clause =
        Translator({run.program, vocabulary, run.forms, diagnostics, mentions}).clause(query);
    refuseErrors(diagnostics);
    TypedGoal goal = goalWithVariables(query.variables, run.program.symbols());
    clause.arguments = std::move(goal.clause.arguments);
    return {std::move(clause), std::move(goal.variables), {}, query.isTransformation};
}

void forEachAnswer(Machine& machine, const Routine& routine, std::span<const NamedValue> variables,
                   bool expands, const AnswerHandler& handler) {
    Query query(machine, routine.procedure(), valuesOf(variables));
    if (!expands) {
        while (query.next() && handler(variables)) {
        }
        return;
    }
    // One answer may have endless proofs of a few instances, which must not hold up the next.
    constexpr std::size_t patience = 2000;
    Instances instances(machine, variables, handler);
    while (instances.isWanted() && query.next()) {
        instances.addAnswer();
        instances.find(patience);
    }
    instances.find(std::numeric_limits<std::size_t>::max());
}

std::string definitionsText(Machine& machine, std::span<const Functor> called) {
    std::string text;
    for (const constraints::Predicate* predicate :
         solverOf(machine).transformer().predicates().derivedFrom(called)) {
        for (const constraints::HornClause& clause : predicate->clauses)
            text += constraints::clauseText(machine, clause.term) + '\n';
    }
    return text;
}

void QuerySolver::solve(const TypedGoal& goal) {
    Machine& machine = run().machine;
    forEachAnswer(
        machine, run().compile(goal.clause, goal.subject), goal.arguments(machine.store()),
        request().expand, [&](std::span<const NamedValue> values) {
            if (goal.isTransformation && !request().expand) {
                const Store::Trial trial(machine.store());
                machine.print(definitionsText(
                    machine, constraints::functorsOf(machine.store(), solverOf(machine).detach())));
            }
            return add([&] { return Result{.structure = snapshot(machine, values)}; });
        });
}

} // namespace gramwright::cup
