#include "engine/dialects/ud/answers.h"

#include "engine/dialects/ud/generator.h"
#include "engine/dialects/ud/ud_grammar.h"
#include "engine/dialects/ud/values.h"
#include "engine/print/line_form.h"
#include "engine/print/snapshot.h"

#include <unordered_set>

namespace gramwright::ud {

namespace {

/// Runs clauses to their results, and passes on each line once. A provisional result is held back
/// until the end, since the same line may yet turn up with less residue.
class Solver {
public:
    Solver(const UdGrammar& compiled, Run& run, const Request& request, ResultSink& sink)
        : m_compiled(compiled),
          m_run(run),
          m_request(request),
          m_sink(sink),
          m_memory(run.watchdog) {}

    /// The clause has an argument for each of the values.
    void solve(ClauseForm clause, std::vector<NamedValue> values, std::string_view subject,
               const Location& source = {}) {
        // One more variable carries the residue, for not all of that need hang on the values.
        const Form carrier = Form::variable(clause.variableCount++);
        clause.arguments.push_back(carrier);
        FormArena& forms = m_run.forms;
        Form sources = Form::atomic(emptyList);
        if (m_request.command == Command::Lex)
            sources = forms.compound("."_sym, {clause.arguments[0], sources});
        clause.body =
            forms.all({clause.body, forms.call(m_compiled.agenda.carry(), {carrier, sources}),
                       m_compiled.lastRounds(forms, m_request, carrier)});
        values.push_back({.value = m_run.machine.store().newVariable()});
        std::vector<Cell> arguments(values.size());
        std::ranges::transform(values, arguments.begin(), &NamedValue::value);

        const Routine routine = m_run.compile(clause, subject);
        for (Query query(m_run.machine, routine.procedure(), arguments);
             wantsMore() && query.next();) {
            m_run.watchdog.check();
            Result result{.structure = snapshot(m_run.machine, values), .source = source};
            result.structure.roots.pop_back();
            add(std::move(result));
        }
    }

    void finish() {
        for (auto& [line, result] : m_provisional) {
            if (m_sink.wantsMore())
                m_sink.add([&result = result] { return std::move(result); });
        }
    }

private:
    bool wantsMore() const {
        return m_sink.wantsMore() &&
               (!m_request.max || m_sink.count() + m_provisional.size() < *m_request.max);
    }

    void add(Result result) {
        std::string line = lineForm(result.structure);
        if (m_given.contains(line))
            return;
        if (result.structure.residue.empty()) {
            m_memory.charge(line.size() + 2 * sizeof(std::string));
            m_provisional.erase(line);
            m_given.insert(std::move(line));
            return m_sink.add([&] { return std::move(result); });
        }
        const auto [known, isNew] = m_provisional.try_emplace(std::move(line));
        if (isNew)
            m_memory.charge(2 * result.structure.nodes.size() * sizeof(Structure::Node));
        if (isNew || Residue(result.structure) < Residue(known->second.structure))
            known->second = std::move(result);
    }

    const UdGrammar& m_compiled;
    Run& m_run;
    const Request& m_request;
    ResultSink& m_sink;
    MemoryAccount m_memory;
    std::unordered_set<std::string> m_given;
    std::map<std::string, Result> m_provisional;
};

void lookUp(const UdGrammar& compiled, Run& run, const std::string& input, Solver& solver) {
    const Lexicon& lexicon = compiled.grammar.lexicon;
    std::span<const std::uint32_t> entries = lexicon.find(input);
    if (const std::vector<std::string> words = compiled.wordsOf(input);
        entries.empty() && words.size() == 1)
        entries = lexicon.find(words[0]);

    for (const std::uint32_t number : entries) {
        const Entry& entry = lexicon.entries()[number];
        solver.solve({{Form::variable(0)}, {}, 1},
                     {{.value = run.machine.store().heap().thaw(entry.category)}}, "the entry",
                     compiled.grammar.sources.locate(entry.span));
    }
}

} // namespace

Residue::Residue(const Structure& structure) : m_lines(residueLines(structure)) {
    std::ranges::sort(m_lines);
}

bool Residue::operator<(const Residue& other) const {
    return m_lines.size() == other.m_lines.size() ? m_lines < other.m_lines
                                                  : m_lines.size() < other.m_lines.size();
}

void findAnswers(const UdGrammar& compiled, Run& run, const Request& request, ResultSink& sink) {
    if (request.command == Command::Generate)
        return generate(compiled, run, request, sink);
    Store& store = run.machine.store();
    const Store::Trial trial(store);
    Solver solver(compiled, run, request, sink);
    if (request.command == Command::Lex) {
        lookUp(compiled, run, request.input, solver);
    } else if (request.command == Command::Mgsat) {
        solver.solve(compiled.readDescription(run, request.input), {{.value = store.newVariable()}},
                     "the structure");
    } else {
        TypedGoal goal = compiled.readGoal(run, request.input);
        std::vector<NamedValue> values;
        values.reserve(goal.variables.size());
        for (const TypedGoal::Variable& variable : goal.variables)
            values.push_back({variable.name, store.newVariable()});
        solver.solve(std::move(goal.clause), std::move(values), {});
    }
    solver.finish();
}

} // namespace gramwright::ud
