#include "engine/dialects/ud/generator.h"

#include "engine/chart/forest.h"
#include "engine/dialects/ud/generation_chart.h"

namespace gramwright::ud {

namespace {

class Generator {
public:
    Generator(const UdGrammar& compiled, Run& run, Solver& solver)
        : m_compiled(compiled),
          m_run(run),
          m_store(run.machine.store()),
          m_solver(solver),
          m_root(run.compile(*compiled.rootOf(run, solver.request()), "the reading")),
          m_memory(run.watchdog) {}

    /// The input is one satisfier of the description.
    void generateFrom(const Frozen& input) {
        const Store::Trial trial(m_store);
        const Cell described = m_store.heap().thaw(input);
        Agenda::take(m_store, described);
        const std::optional<Cell> semantics =
            valueAt(m_store, described, *m_compiled.semanticsPath);
        m_store.dropPending();
        if (!semantics)
            return;
        GenerationChart chart(m_compiled, m_run, *semantics);
        const std::vector<EdgeId> edges = chart.fill();
        Forest forest(chart.chart(), m_compiled.grammar.rules);
        for (const EdgeId edge : edges) {
            if (!isReading(chart, edge, input))
                continue;
            for (std::uint64_t number = 0;
                 m_solver.wantsMore() && (number == 0 || number < forest.count(edge)); ++number)
                addSentence(forest.unpack(edge, number));
        }
    }

private:
    bool isReading(GenerationChart& chart, EdgeId edge, const Frozen& input) {
        const Store::Trial trial(m_store);
        const Cell reading = m_store.heap().thaw(chart.chart()[edge].category);
        bool unifies = false;
        for (Query query(m_run.machine, m_root.procedure(), {reading}); !unifies && query.next();) {
            const Store::Trial test(m_store);
            if (!Agenda::take(m_store, reading).empty())
                continue;
            const std::optional<Cell> semantics =
                valueAt(m_store, reading, *m_compiled.semanticsPath);
            if (!semantics || !chart.isSemantics(*semantics))
                continue;
            const Cell described = m_store.heap().thaw(input);
            chart.merge(reading, described, m_store.newVariable(), {described}, [&] {
                unifies = true;
                return false;
            });
        }
        return unifies;
    }

    void addSentence(const Unpacked& tree) {
        m_run.watchdog.check();
        std::vector<std::string> words;
        for (const Unpacked::Node& node : tree.nodes) {
            if (node.derivation->kind == Tree::Kind::Word)
                words.push_back(m_compiled.lexicon.entries()[node.derivation->source].word);
        }
        if (!m_sentences.insert(words).second)
            return;
        m_memory.charge((words.size() + 2) * sizeof(std::string));
        m_solver.add([&] { return Result{.words = std::move(words)}; });
    }

    const UdGrammar& m_compiled;
    Run& m_run;
    Store& m_store;
    Solver& m_solver;
    Routine m_root;
    MemoryAccount m_memory;
    std::set<std::vector<std::string>> m_sentences;
};

} // namespace

void generate(const UdGrammar& compiled, Solver& solver) {
    Run& run = solver.run();
    const Request& request = solver.request();
    if (!compiled.semanticsPath) {
        throw BadInput("the grammar cannot generate: it does not say where a phrase's meaning is; "
                       "put a line such as 'Sem : <* sem>' under '# Declare'");
    }
    ClauseForm clause = compiled.readDescription(run, request.input);
    clause.body =
        run.forms.all({clause.body, compiled.lastRounds(run.forms, request, clause.arguments[0])});
    Generator generator(compiled, run, solver);
    const NamedValue input{.value = run.machine.store().newVariable()};
    run.forEachSolution(clause, {&input, 1}, "the structure", [&] {
        generator.generateFrom(run.machine.freezer().frozen(input.value));
        return solver.wantsMore();
    });
}

} // namespace gramwright::ud
