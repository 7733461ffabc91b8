#include "engine/dialects/ud/answers.h"

#include "engine/dialects/ud/ud_grammar.h"
#include "engine/dialects/ud/values.h"
#include "engine/print/line_form.h"

namespace gramwright::ud {

Residue::Residue(const Structure& structure) : m_lines(residueLines(structure)) {
    std::ranges::sort(m_lines);
}

bool Residue::operator<(const Residue& other) const {
    return m_lines.size() == other.m_lines.size() ? m_lines < other.m_lines
                                                  : m_lines.size() < other.m_lines.size();
}

void DistinctSolver::solve(const TypedGoal& goal) {
    finishSolutions(goal.clause, goal.arguments(run().machine.store()), goal.subject, {});
}

void DistinctSolver::addEntry(Cell category, Span source) {
    finishSolutions({{Form::variable(0)}, {}, 1}, {{.value = category}}, "the entry",
                    run().grammar.sources.locate(source));
}

/// The clause has an argument for each of the values.
void DistinctSolver::finishSolutions(ClauseForm clause, std::vector<NamedValue> values,
                                     std::string_view subject, const Location& source) {
    // One more variable carries the residue, for not all of that need hang on the values.
    const Form carrier = Form::variable(clause.variableCount++);
    clause.arguments.push_back(carrier);
    FormArena& forms = run().forms;
    Form sources = Form::atomic(emptyList);
    if (request().command == Command::Lex)
        sources = forms.compound("."_sym, {clause.arguments[0], sources});
    clause.body = forms.all({clause.body, forms.call(m_compiled.agenda.carry(), {carrier, sources}),
                             m_compiled.lastRounds(forms, request(), carrier)});
    values.push_back({.value = run().machine.store().newVariable()});

    const auto hasRoom = [&] {
        return wantsMore() && (!request().max || count() + m_provisional.size() < *request().max);
    };
    if (!hasRoom())
        return;
    run().forEachSolution(clause, values, subject, [&] {
        run().watchdog.check();
        Result result{.structure = snapshot(run().machine, values), .source = source};
        result.structure.roots.pop_back();
        addOnce(std::move(result));
        return hasRoom();
    });
}

void DistinctSolver::addOnce(Result result) {
    std::string line = lineForm(result.structure);
    if (m_given.contains(line))
        return;
    if (result.structure.residue.empty()) {
        m_memory.charge(line.size() + 2 * sizeof(std::string));
        m_provisional.erase(line);
        m_given.insert(std::move(line));
        add([&] { return std::move(result); });
        return;
    }
    const auto [known, isNew] = m_provisional.try_emplace(std::move(line));
    if (isNew)
        m_memory.charge(2 * result.structure.nodes.size() * sizeof(Structure::Node));
    if (isNew || Residue(result.structure) < Residue(known->second.structure))
        known->second = std::move(result);
}

void DistinctSolver::finish() {
    for (auto& [line, result] : m_provisional)
        add([&result = result] { return std::move(result); });
}

} // namespace gramwright::ud
