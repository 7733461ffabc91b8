#include "engine/dialects/gulp/search.h"

#include "engine/dialects/gulp/goals.h"
#include "engine/dialects/gulp/left_recursion.h"
#include "engine/dialects/gulp/top_down_parse.h"
#include "engine/print/term_text.h"
#include "engine/prolog/clauses.h"
#include "engine/prolog/dcg.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::gulp {

namespace {

/// A, B, ... for the arguments of a nonterminal.
std::string nameOfArgument(std::size_t index) {
    constexpr std::size_t letters = 26;
    return static_cast<char>('A' + index % letters) +
           (index < letters ? "" : std::to_string(index / letters));
}

std::string usualRoot(const GulpGrammar& compiled) {
    const SymbolTable& symbols = compiled.grammar.program.symbols();
    const auto rankOf = [&](const Statement& rule) {
        if (!leftOf(rule).isCallable())
            return 3;
        const std::string_view name = symbols.name(leftOf(rule).name());
        return name == "sentence" ? 0 : (name == "s" ? 1 : 2);
    };
    const auto rule = std::ranges::min_element(compiled.rules, {}, rankOf);
    if (rule == compiled.rules.end())
        throw BadInput("the grammar has no rule with '-->'; name the nonterminal to parse as the "
                       "root, such as s(F)");
    const std::string name = quotedIfNeeded(symbols.name(leftOf(*rule).name()));
    std::vector<std::string> arguments;
    while (arguments.size() < leftOf(*rule).arity())
        arguments.push_back(nameOfArgument(arguments.size()));
    return arguments.empty() ? name : fmt::format("{}({})", name, fmt::join(arguments, ","));
}

/// A clause of two arguments, the words before and after the body of a grammar rule.
ClauseForm lowerPhrase(Run& run, const Statement& body) {
    const Span span = body.term.span();
    const Syntax rule =
        run.syntax.compound("-->"_sym, {Syntax::atom("$goal"_sym, span), body.term}, span);
    Diagnostics faults;
    const std::optional<Statement> clause =
        translateGrammarRule({rule, body.variableCount}, run.program.symbols(), run.syntax, faults);
    refuseErrors(faults);
    Lowering lowering(run.forms, run.watchdog);
    return lowerPrologClause(lowering, run.program, clause.value_or(body));
}

bool isEntryFor(const Statement& rule, Cell word) {
    bool hasNonterminal = false;
    bool fits = false;
    forEachItem(rule, [&](Item item, const Syntax& term) {
        hasNonterminal = hasNonterminal || item == Item::Nonterminal;
        fits = fits || (item == Item::Word && (!term.isAtom() || Cell::atom(term.name()) == word));
    });
    return fits && !hasNonterminal;
}

} // namespace

Search::Search(const GulpGrammar& compiled, Run& run, std::string_view root) : m_run(run) {
    const auto [body, names] =
        compiled.read(run,
                      root.empty() ? compiled.usualRoot.get([&] { return usualRoot(compiled); })
                                   : std::string(root),
                      Translator::Place::Nonterminal);
    const ClauseForm phrase = lowerPhrase(run, body);
    TypedGoal goal = goalWithVariables(names, run.program.symbols());
    FormArena& forms = run.forms;
    const Form rest = forms.all({phrase.arguments[1], Form::atomic(Cell::atom("[]"_sym))});
    // A root that is no single call, such as `np, vp`, goes by the name of phrase/3.
    const Form call =
        phrase.body.kind == Form::Kind::Call
            ? forms.compound(run.program.procedure(phrase.body.id).functor.name, phrase.body.parts)
            : forms.compound(run.program.symbols().intern("phrase"), phrase.arguments);
    goal.clause.arguments.insert(goal.clause.arguments.end(), {phrase.arguments[0], rest, call});
    goal.clause.body = phrase.body;
    goal.clause.variableCount = phrase.variableCount;
    m_routine = run.compile(goal.clause);

    for (std::size_t index = 0; index < goal.clause.arguments.size(); ++index)
        m_arguments.push_back(run.machine.store().newVariable());
    for (const TypedGoal::Variable& variable : goal.variables)
        m_variables.push_back({variable.name, m_arguments[m_variables.size()]});
}

void Search::begin(Cell words) {
    m_arguments[m_variables.size()] = words;
    m_query.emplace(m_run.machine, m_routine->procedure(), m_arguments);
}

Cell listOfWords(const GulpGrammar& compiled, Machine& machine,
                 std::span<const std::string> words) {
    std::vector<Cell> cells;
    for (const std::string& word : words)
        cells.push_back(compiled.vocabulary.cellOf(word, machine.symbols()));
    return machine.store().newList(cells);
}

Structure categoryOf(Machine& machine, Cell call) {
    const Functor functor = machine.store().functorOf(call);
    if (functor.arity == 2)
        return snapshot(machine, Cell::atom(functor.name));
    std::vector<NamedValue> arguments;
    for (std::uint32_t index = 0; index + 2 < functor.arity; ++index)
        arguments.push_back({functor.arity == 3 ? "" : nameOfArgument(index),
                             machine.store().argument(call, index)});
    return snapshot(machine, arguments);
}

std::unique_ptr<Parse> TopDownStrategy::parse(Run& run, const Request& request) const {
    return std::make_unique<TopDownParse>(m_compiled, run, request);
}

std::unique_ptr<Solver> TopDownStrategy::solver(Run& run, const Request& request,
                                                const ResultHandler& handler) const {
    watchLeftRecursion(run.machine, m_compiled);
    return Strategy::solver(run, request, handler);
}

void TopDownStrategy::generate(Solver& solver) const {
    const Cell words = solver.run().machine.store().newVariable();
    Search search(m_compiled, solver.run(), solver.request().input);
    for (search.begin(words); search.next() && addString(solver, words);) {
    }
}

void TopDownStrategy::lookUp(Solver& solver) const {
    Run& run = solver.run();
    const std::vector<std::string> words = wordsOf(run, solver.request().input);
    if (words.empty())
        return;
    Store& store = run.machine.store();
    const Cell list = listOfWords(m_compiled, run.machine, words);
    std::set<Span> rules;
    for (const Statement& rule : m_compiled.rules) {
        if (isEntryFor(rule, store.argument(list, 0)))
            rules.insert(rule.term.span());
    }
    for (const Definition& definition : m_compiled.grammar.definitions) {
        if (!rules.contains(definition.form.span) || definition.form.arguments.size() < 2)
            continue;
        std::vector<Cell> arguments(definition.form.arguments.size() - 2);
        std::ranges::generate(arguments, [&] { return store.newVariable(); });
        const Cell category =
            store.newCompound(run.program.procedure(definition.procedure).functor.name, arguments);
        arguments.insert(arguments.end(), {list, Cell::atom("[]"_sym)});
        const Routine routine = run.compile(definition.form);
        for (Query query(run.machine, routine.procedure(), arguments);
             solver.wantsMore() && query.next();)
            solver.addEntry(category, definition.form.span);
    }
}

} // namespace gramwright::gulp
