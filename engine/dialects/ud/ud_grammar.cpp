#include "engine/dialects/ud/ud_grammar.h"

#include "engine/dialects/ud/answers.h"
#include "engine/dialects/ud/distinct_readings.h"
#include "engine/dialects/ud/reader.h"
#include "engine/dialects/ud/translator.h"
#include "engine/dialects/ud/values.h"
#include "engine/generator/generation_guide.h"
#include "engine/runtime/chart_parse.h"

#include <fmt/format.h>

namespace gramwright::ud {

namespace {

/// How much deeper a request goes to show the instances of a residue.
constexpr std::int64_t roundsToExpand = 3;

/// The common parser, with readings that look the same counted once.
class UdParse final : public ChartParse {
public:
    UdParse(const UdGrammar& compiled, Run& run, const Request& request)
        : ChartParse(run, request, wordsOf(run, request.input),
                     std::bind_front(&UdGrammar::rootOf, &compiled)) {}

    void fill() override {
        ChartParse::fill();
        m_distinct.emplace(run().machine, chart(), run().grammar.rules, readings());
    }
    std::string readingCount() override { return m_distinct->count(); }

private:
    std::optional<Readings::Reading> findReading(std::uint64_t number) override {
        return m_distinct ? m_distinct->reading(number) : std::nullopt;
    }

    std::optional<DistinctReadings> m_distinct;
};

class UdGuide final : public GenerationGuide {
public:
    explicit UdGuide(const UdGrammar& compiled) : m_compiled(compiled) {}

    std::optional<std::vector<Symbol>> semanticsPath(Machine& /*machine*/,
                                                     Cell /*input*/) const override {
        return m_compiled.semanticsPath;
    }
    std::optional<ProcedureId> start() const override { return m_compiled.start; }
    Form carrying(FormArena& forms, const Form& goal, const Form& carrier,
                  const Form& others) const override {
        return forms.all({m_compiled.agenda.holding(forms), goal,
                          forms.call(m_compiled.agenda.carry(), {carrier, others})});
    }
    std::vector<Cell> take(Store& store, Cell carrier) const override {
        return Agenda::take(store, carrier);
    }
    void hang(Machine& machine, std::span<const Cell> goals, Cell carrier) const override {
        m_compiled.agenda.hang(machine, goals, carrier);
    }

private:
    const UdGrammar& m_compiled;
};

class UdStrategy : public Strategy {
public:
    explicit UdStrategy(const UdGrammar& compiled) : m_compiled(compiled) {}

    std::unique_ptr<Parse> parse(Run& run, const Request& request) const override {
        return std::make_unique<UdParse>(m_compiled, run, request);
    }
    void generate(Solver& solver) const override {
        if (!m_compiled.semanticsPath) {
            throw BadInput(
                "the grammar cannot generate: it does not say where a phrase's meaning is; "
                "put a line such as 'Sem : <* sem>' under '# Declare'");
        }
        Run& run = solver.run();
        const Request& request = solver.request();
        ClauseForm input = m_compiled.readDescription(run, request.input);
        input.body = run.forms.all(
            {input.body, m_compiled.lastRounds(run.forms, request, input.arguments[0])});
        generateWithChart(solver, UdGuide(m_compiled), input, m_compiled.rootOf(run, request));
    }
    std::unique_ptr<Solver> solver(Run& run, const Request& request,
                                   const ResultHandler& handler) const override {
        return std::make_unique<DistinctSolver>(m_compiled, run, request, handler);
    }

private:
    const UdGrammar& m_compiled;
};

} // namespace

bool UdGrammar::compile(Compiling& compiling) {
    strategy = std::make_unique<UdStrategy>(*this);
    return compileGrammar(*this, compiling);
}

TypedGoal UdGrammar::readBody(Run& run, std::string_view text) const {
    SymbolTable& symbols = run.program.symbols();
    Diagnostics diagnostics;
    const Item item = Reader(symbols, diagnostics, run.watchdog).readInput(text);
    if (item.isFaulty)
        throw unreadable(text, diagnostics);
    const Translator translator({symbols, run.forms, vocabulary, diagnostics}, item);
    refuseErrors(diagnostics);
    if (translator.hasFailed())
        throw BadInput("this uses a relation or a type whose definition has an error");

    TypedGoal goal{{{translator.described()},
                    agenda.fairly(run.forms, translator.body()),
                    translator.variableCount()}};
    for (const auto& [symbol, number] : translator.variables()) {
        if (const std::string_view name = symbols.name(symbol); !name.starts_with('_')) {
            goal.clause.arguments.push_back(Form::variable(number));
            goal.variables.push_back({std::string(name)});
        }
    }
    return goal;
}

ClauseForm UdGrammar::readDescription(Run& run, std::string_view text) const {
    ClauseForm clause = readBody(run, text).clause;
    clause.arguments.resize(1);
    return clause;
}

TypedGoal UdGrammar::readGoal(Run& run, std::string_view text) const {
    TypedGoal goal = readBody(run, text);
    goal.clause.arguments.erase(goal.clause.arguments.begin());
    return goal;
}

Form UdGrammar::lastRounds(FormArena& forms, const Request& request, const Form& carrier) const {
    const std::int64_t rounds =
        request.depth.value_or(depth) + (request.expand ? roundsToExpand : 0);
    return forms.call(agenda.deepen(),
                      {carrier, Form::atomic(Cell::integer(rounds)), Form::atomic(emptyList)});
}

std::optional<ClauseForm> UdGrammar::rootOf(Run& run, const Request& request) const {
    ClauseForm clause = readRoot(run, request).value_or(ClauseForm{{Form::variable(0)}, {}, 1});
    const Form reading = clause.arguments[0];
    clause.body = run.forms.all({agenda.holding(run.forms),
                                 start ? run.forms.call(*start, {reading}) : Form{}, clause.body,
                                 lastRounds(run.forms, request, reading)});
    return clause;
}

Evidence evidence(const GrammarFile& file) {
    return file.path.extension() == ".ud" || showsUd(file.text) ? Evidence::Certain
                                                                : Evidence::None;
}

} // namespace gramwright::ud
