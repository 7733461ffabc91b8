#include "engine/runtime/strategy.h"

#include "engine/debugger/run_observer.h"
#include "engine/generator/chart_generator.h"
#include "engine/generator/generator_code.h"
#include "engine/lexicon/sentence.h"
#include "engine/prolog/format.h"
#include "engine/prolog/terms.h"
#include "engine/runtime/chart_parse.h"
#include "engine/runtime/compiled_grammar.h"

namespace gramwright {

bool Strategy::isWord(const Run& run, std::string_view token) const {
    return !run.lexicon->find(token).empty();
}

std::unique_ptr<Parse> Strategy::parse(Run& run, const Request& request) const {
    return std::make_unique<ChartParse>(run, request, wordsOf(run, request.input));
}

std::unique_ptr<Solver> Strategy::solver(Run& run, const Request& request,
                                         const ResultHandler& handler) const {
    return std::make_unique<Solver>(run, request, handler);
}

const Procedure& generatorOf(Run& run) {
    const GeneratorCode& code = run.compiled.generatorCode();
    Native supplier = run.observer != nullptr ? run.observer->entrySupplier() : Native();
    const bool isIndexed = run.lexicon == &run.frontEnd.lexicon; // A top level may have changed it.
    run.program.edit(code.entry).native =
        supplier ? std::move(supplier)
                 : entrySupplier(*run.lexicon, isIndexed ? &code.index : nullptr);
    return run.program.procedure(code.generate);
}

void Strategy::generate(Solver& solver) const {
    Run& run = solver.run();
    const ClauseForm description = run.frontEnd.readDescription(run, solver.request().input);
    const NamedValue category{.value = run.machine.store().newNode()};
    const Cell words = run.machine.store().newVariable();
    run.forEachSolution(description, {&category, 1}, "the structure", [&] {
        for (Query query(run.machine, generatorOf(run), {category.value, words});
             query.next() && addString(solver, words);) {
        }
        return solver.wantsMore();
    });
}

void generateWithChart(Solver& solver, const GenerationGuide& guide, const ClauseForm& input,
                       const std::optional<ClauseForm>& root) {
    Run& run = solver.run();
    const Routine test = run.compile(root.value_or(ClauseForm{{Form{}}}), "the reading");
    ChartGenerator generator({run.grammar, *run.lexicon, guide, run.machine, run.forms,
                              [&](const ClauseForm& rule) { return run.compile(rule); }},
                             test.procedure(), [&](std::vector<std::string> words) {
                                 return solver.add(
                                     [&] { return Result{.words = std::move(words)}; });
                             });
    const NamedValue category{.value = run.machine.store().newVariable()};
    run.forEachSolution(input, {&category, 1}, "the structure", [&] {
        return generator.generateFrom(run.machine.freezer().frozen(category.value));
    });
}

void Strategy::lookUp(Solver& solver) const {
    Run& run = solver.run();
    const std::span<const std::uint32_t> numbers = entriesOf(run, solver.request().input);
    const std::vector<Entry>& entries = run.lexicon->entries();
    if (run.observer != nullptr)
        run.observer->lookUp(numbers.empty() ? solver.request().input : entries[numbers[0]].word);
    for (const std::uint32_t number : numbers) {
        const Store::Trial trial(run.machine.store());
        if (solver.wantsMore())
            solver.addEntry(run.machine.store().heap().thaw(entries[number].category),
                            entries[number].span);
    }
}

std::vector<std::string> wordsOf(Run& run, std::string_view sentence) {
    if (std::optional<Strategy::Tokenized> own = run.frontEnd.strategy->tokenize(run, sentence))
        return std::move(own->words);
    return wordsOf(sentence, [&](std::string_view token) {
        return run.frontEnd.strategy->isWord(run, token);
    });
}

std::span<const std::uint32_t> entriesOf(Run& run, const std::string& input) {
    const std::span<const std::uint32_t> entries = run.lexicon->find(input);
    const std::vector<std::string> words = wordsOf(run, input);
    return entries.empty() && words.size() == 1 ? run.lexicon->find(words[0]) : entries;
}

bool addString(Solver& solver, Cell words) {
    return solver.add([&machine = solver.run().machine, words] {
        Result result;
        for (const Cell word : listPrefix(machine.store(), words).items)
            result.words.push_back(word.is(Tag::Atom)
                                       ? atomicText(machine, word)
                                       : writtenText(machine, word, {.quoted = false}));
        return result;
    });
}

void answer(Solver& solver) {
    Run& run = solver.run();
    const Request& request = solver.request();
    const Store::Trial trial(run.machine.store());
    if (request.command == Command::Generate)
        run.frontEnd.strategy->generate(solver);
    else if (request.command == Command::Lex)
        run.frontEnd.strategy->lookUp(solver);
    else if (request.command == Command::Query)
        solver.solve(run.frontEnd.readGoal(run, request.input));
    else
        solver.solve(TypedGoal::satisfying(run.frontEnd.readDescription(run, request.input)));
    solver.finish();
}

} // namespace gramwright
