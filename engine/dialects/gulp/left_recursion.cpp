#include "engine/dialects/gulp/left_recursion.h"

#include "engine/dialects/gulp/goals.h"
#include "engine/dialects/gulp/rule_forms.h"
#include "engine/grammar/lowering.h"
#include "engine/prolog/tabling.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

namespace gramwright::gulp {

namespace {

using NonterminalSet = std::set<Functor>;

Functor guardOf(Program& program) {
    return {program.symbols().intern("$left_recursion"), 2};
}

/// What a rule can do before it has read a word.
struct Opening {
    NonterminalSet calls;
    bool canEnd = false;
};

class OpeningFinder {
public:
    explicit OpeningFinder(const NonterminalSet& empty) : m_empty(empty) {}

    Opening find(const Syntax& body) && {
        m_waiting.push_back(step(body, end));
        while (!m_waiting.empty()) {
            const std::size_t index = m_waiting.back();
            m_waiting.pop_back();
            if (index == end)
                m_opening.canEnd = true;
            else if (!std::exchange(m_steps[index].isTaken, true))
                take(*m_steps[index].term, m_steps[index].next);
        }
        return std::move(m_opening);
    }

private:
    static constexpr std::size_t end = ~std::size_t{0};

    struct Step {
        const Syntax* term = nullptr;
        std::size_t next = end;
        bool isTaken = false;
    };

    std::size_t step(const Syntax& term, std::size_t next) {
        m_steps.push_back({&term, next});
        return m_steps.size() - 1;
    }

    void take(const Syntax& term, std::size_t next) {
        if (!term.isCallable() || term.is("."_sym, 2))
            return;
        const bool isControl = isControlConstruct(term.functor());
        if (term.is(";"_sym, 2) || term.is("|"_sym, 2)) {
            m_waiting.insert(m_waiting.end(), {step(term[0], next), step(term[1], next)});
        } else if (isControl && term.arity() == 2) {
            m_waiting.push_back(step(term[0], step(term[1], next)));
        } else if (term.is("\\+"_sym, 1)) {
            m_waiting.insert(m_waiting.end(), {step(term[0], next), next});
        } else if (isControl || term.name() == "{}"_sym || term.name() == "[]"_sym) {
            m_waiting.push_back(next);
        } else {
            m_opening.calls.insert(term.functor());
            if (m_empty.contains(term.functor()))
                m_waiting.push_back(next);
        }
    }

    const NonterminalSet& m_empty;
    Opening m_opening;
    std::vector<Step> m_steps;
    std::vector<std::size_t> m_waiting;
};

std::vector<Opening> openingsOf(std::span<const Statement> rules, const Watchdog& watchdog) {
    std::vector<Opening> openings(rules.size());
    NonterminalSet empty;
    for (bool hasGrown = true; std::exchange(hasGrown, false);) {
        watchdog.check();
        for (std::size_t index = 0; index < rules.size(); ++index) {
            openings[index] = OpeningFinder(empty).find(rules[index].term[1]);
            if (openings[index].canEnd && empty.insert(leftOf(rules[index]).functor()).second)
                hasGrown = true;
        }
    }
    return openings;
}

NonterminalSet tabledNonterminals(const Program& program) {
    NonterminalSet tabled;
    for (ProcedureId id = 0; hasTabling(program) && id < program.procedureCount(); ++id) {
        const Functor functor = program.procedure(id).functor;
        if (clausesOf(program, id) != id && functor.arity >= 2)
            tabled.insert({functor.name, functor.arity - 2});
    }
    return tabled;
}

/// The numbers of the rules whose opening leads back to their own nonterminal, and through no
/// table.
std::vector<std::size_t> leftRecursiveRules(std::span<const Statement> rules,
                                            const NonterminalSet& tabled,
                                            const Watchdog& watchdog) {
    std::vector<Opening> openings = openingsOf(rules, watchdog);
    for (Opening& opening : openings)
        std::erase_if(opening.calls, [&](Functor each) { return tabled.contains(each); });
    std::map<Functor, NonterminalSet> calls;
    for (std::size_t index = 0; index < rules.size(); ++index)
        calls[leftOf(rules[index]).functor()].insert(openings[index].calls.begin(),
                                                     openings[index].calls.end());
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < rules.size(); ++index) {
        watchdog.check();
        NonterminalSet reached = openings[index].calls;
        for (std::vector<Functor> waiting(reached.begin(), reached.end()); !waiting.empty();) {
            const NonterminalSet& further = calls[waiting.back()];
            waiting.pop_back();
            std::ranges::copy_if(further, std::back_inserter(waiting),
                                 [&](Functor each) { return reached.insert(each).second; });
        }
        if (reached.contains(leftOf(rules[index]).functor()))
            found.push_back(index);
    }
    return found;
}

/// Whether the rule begins by calling itself, with arguments that say nothing new.
bool isUnchecked(const Statement& rule, const Sources& sources) {
    const Syntax& left = leftOf(rule);
    const Syntax& first = *operandsOf(","_sym, rule.term[1]).front();
    return first.is(left.name(), left.arity()) &&
           std::ranges::equal(left.arguments(), first.arguments(),
                              [&](const Syntax& given, const Syntax& passed) {
                                  return passed.isVariable() ||
                                         sources.text(passed.span()) == sources.text(given.span());
                              });
}

/// `np --> np, pp`, without arguments and goals.
std::string skeletonOf(const Statement& rule, const SymbolTable& symbols) {
    constexpr std::size_t longest = 60;
    std::string text = fmt::format("{} -->", symbols.name(leftOf(rule).name()));
    const char* separator = " ";
    for (const Syntax* item : operandsOf(","_sym, rule.term[1])) {
        if (text.size() > longest || item->is("{}"_sym, 1))
            continue;
        text += std::exchange(separator, ", ");
        if (item->is("."_sym, 2) && (*item)[0].isAtom())
            text += fmt::format("[{}{}]", symbols.name((*item)[0].name()),
                                (*item)[1].isAtom() ? "" : ", ...");
        else if (item->arity() == 2 &&
                 (item->name() == "."_sym || isControlConstruct(item->functor())))
            text += "...";
        else
            text += symbols.name(item->name());
    }
    return text;
}

/// A rule that ends its own descent seldom goes deeper than there are words left to read.
bool isEndless(const Store& store, std::int64_t descents, Cell words) {
    constexpr std::int64_t allowance = 1000;
    constexpr std::int64_t perWord = 10;
    constexpr std::int64_t wordsOfOpenList = 10'000;
    if (descents % allowance != 0)
        return false;
    const ListPrefix list = listPrefix(store, words);
    return descents > perWord * (std::ssize(list.items) + (list.isProper() ? 0 : wordsOfOpenList));
}

} // namespace

void guardLeftRecursion(GulpGrammar& compiled, Compiling& compiling) {
    Grammar& grammar = compiled.grammar;
    Program& program = grammar.program;
    program.defineNative(guardOf(program), [](Machine&) { return true; });
    const ProcedureId guard = program.procedureId(Space::System, guardOf(program));

    std::map<Span, std::size_t> numbers;
    for (const std::size_t number :
         leftRecursiveRules(compiled.rules, tabledNonterminals(program), compiling.watchdog)) {
        const Statement& rule = compiled.rules[number];
        numbers.emplace(rule.term.span(), number);
        if (isUnchecked(rule, grammar.sources))
            compiling.diagnostics.warning(
                rule.term[0].span(),
                fmt::format("the rule '{}' is left-recursive: it calls itself before it reads a "
                            "word, so a search for all readings will not end; ':- table {}//{}.' "
                            "before it may mend that",
                            skeletonOf(rule, program.symbols()),
                            program.symbols().name(leftOf(rule).name()), leftOf(rule).arity()));
    }
    for (Definition& definition : grammar.definitions) {
        const auto number = numbers.find(definition.form.span);
        if (number == numbers.end() || definition.form.arguments.size() < 2)
            continue;
        ClauseForm& form = definition.form;
        const Form words = nameArgument(form, form.arguments.size() - 2, grammar.forms);
        const Cell rule = Cell::integer(static_cast<std::int64_t>(number->second));
        form.body =
            grammar.forms.all({grammar.forms.call(guard, {Form::atomic(rule), words}), form.body});
        definition.clause = &recompile(program, definition);
    }
}

void watchLeftRecursion(Machine& machine, const GulpGrammar& compiled) {
    // These cells are older than any choice, so backtracking restores them.
    const Address place = machine.store().heap().push(Cell::integer(0));
    const Address count = machine.store().heap().push(Cell::integer(0));
    machine.program().defineNative(guardOf(machine.program()), [=, &compiled](Machine& m) {
        Heap& heap = m.store().heap();
        const Cell words = m.value(1).handle();
        const std::int64_t descents = heap[place] == words ? heap[count].integer() + 1 : 1;
        heap.set(place, words);
        heap.set(count, Cell::integer(descents));
        if (!isEndless(m.store(), descents, words))
            return true;
        const Statement& rule = compiled.rules[static_cast<std::size_t>(m.value(0).cell.integer())];
        const Location at = compiled.grammar.sources.locate(rule.term.span());
        throw LimitReached(
            fmt::format("{}:{}:{}: the rule '{}' is left-recursive, and no word is ever read",
                        at.file, at.line, at.column, skeletonOf(rule, m.symbols())));
    });
}

} // namespace gramwright::gulp
