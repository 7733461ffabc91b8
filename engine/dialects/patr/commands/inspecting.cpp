// Showing entries, rules and macros as the structures that satisfy them.

#include "engine/dialects/patr/commands/commands.h"
#include "engine/dialects/patr/commands/local_trees.h"
#include "engine/dialects/patr/generation.h"
#include "engine/dialects/patr/satisfiers.h"
#include "engine/prolog/conversion.h"
#include "engine/prolog/terms.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::patr {

namespace {

/// The name that an argument asks for, or nothing if it leaves it open. Classic names have
/// capitals, so a variable that is spelt like one of the names stands for that one.
std::optional<std::string> wantedName(Commands& commands, Cell argument, std::string_view what,
                                      const std::vector<std::string_view>& names) {
    const bool isVariable = commands.machine.store().deref(argument).cell.is(Tag::Variable);
    std::string name =
        isVariable ? commands.topLevel.nameOf(argument) : atomicText(commands.machine, argument);
    if (std::ranges::count(names, name) > 0)
        return name;
    if (isVariable)
        return std::nullopt;
    throw BadInput(
        fmt::format("the grammar has no {} '{}'{}", what, name, didYouMean(name, names)));
}

/// A command without an argument asks for everything.
Cell argumentOf(Machine& machine) {
    return machine.currentProcedure().functor.arity == 0 ? machine.store().newVariable()
                                                         : machine.argument(0);
}

bool showEntries(Commands& commands) {
    const Lexicon& lexicon = commands.compiled.lexicon;
    const auto wanted = wantedName(commands, argumentOf(commands.machine), "word", lexicon.words());
    return std::ranges::any_of(lexicon.entries(), [&](const Entry& entry) {
        return (!wanted || entry.word == wanted) &&
               commands.offer(fmt::format("WORD: {}\nENTRY:\n{}", entry.word,
                                          commands.categoryText(entry.category)));
    });
}

bool showSatisfiers(Commands& commands, std::string_view heading, const Statement& description) {
    Machine& machine = commands.machine;
    const Routine routine(commands.compiled.lower(commands.run.scratch(), description),
                          machine.program().types());
    return std::ranges::any_of(mostGeneral(machine, routine.procedure(), machine.store().newNode()),
                               [&](const Frozen& satisfier) {
                                   return commands.offer(std::string(heading) +
                                                         commands.categoryText(satisfier));
                               });
}

bool showMacros(Commands& commands) {
    SymbolTable& symbols = commands.machine.symbols();
    std::vector<std::string_view> names;
    names.reserve(commands.compiled.macroNames.size());
    for (const Symbol macro : commands.compiled.macroNames)
        names.push_back(symbols.name(macro));
    const auto wanted = wantedName(commands, argumentOf(commands.machine), "macro", names);
    return std::ranges::any_of(commands.compiled.macroNames, [&](Symbol macro) {
        const std::string_view name = symbols.name(macro);
        if (wanted && name != wanted)
            return false;
        if (const Named& named = commands.compiled.vocabulary.macros.at(macro).front();
            named.isLexicalRule)
            return commands.offer(fmt::format("LEXICAL RULE: {}\n{}.\n", name,
                                              commands.compiled.grammar.sources.text(named.span)));
        const Syntax use =
            commands.run.syntax.compound(symbols.intern("@"), {Syntax::atom(macro, {})}, {});
        return showSatisfiers(commands, fmt::format("MACRO: {}\nABBREVIATES:\n", name), {use, 0});
    });
}

/// For `(a, b ===> c)`, the constituents in order. For any other term, only a mother.
std::vector<std::optional<std::string>> wantedConstituents(Commands& commands, Cell pattern) {
    const Store& store = commands.machine.store();
    std::vector<std::string_view> names;
    for (const WrittenRule& rule : commands.compiled.writtenRules) {
        for (const Syntax& constituent : rule.constituents)
            names.push_back(commands.machine.symbols().name(constituent.name()));
    }
    std::vector<std::optional<std::string>> wanted;
    const auto want = [&](Cell name) {
        commands.machine.watchdog().check();
        wanted.push_back(wantedName(commands, name, "constituent", names));
    };
    const Cell head = store.deref(pattern).cell;
    if (!store.isCompound(head, commands.machine.symbols().intern("===>"), 2)) {
        want(pattern);
        return wanted;
    }
    Cell rest = store.argument(head, 0);
    for (; store.isCompound(store.deref(rest).cell, ","_sym, 2);
         rest = store.argument(store.deref(rest).cell, 1))
        want(store.argument(store.deref(rest).cell, 0));
    want(rest);
    want(store.argument(head, 1));
    return wanted;
}

bool showRules(Commands& commands) {
    const auto wanted = wantedConstituents(commands, argumentOf(commands.machine));
    const auto fits = [&](const std::optional<std::string>& name, const Syntax& constituent) {
        return !name || name == commands.machine.symbols().name(constituent.name());
    };
    for (std::size_t rule = 0; rule < commands.compiled.writtenRules.size(); ++rule) {
        const std::span constituents(commands.compiled.writtenRules[rule].constituents);
        if (!std::ranges::equal(wanted, wanted.size() == 1 ? constituents.last(1) : constituents,
                                fits))
            continue;
        for (const Frozen& tree :
             localTrees(commands.machine, commands.compiled.grammar.rules[rule])) {
            if (commands.offer(fmt::format("RULE: {}\nMOTHER:\n{}", commands.headOf(rule),
                                           commands.localTreeText(tree, "DAUGHTERS:", 0))))
                return true;
        }
    }
    return false;
}

bool showDescription(Commands& commands) {
    Machine& machine = commands.machine;
    return showSatisfiers(commands, {},
                          reify(machine, machine.argument(0), commands.run.syntax, {}).statement);
}

bool showSentences(Commands& commands) {
    Machine& machine = commands.machine;
    const Statement description =
        reify(machine, machine.argument(0), commands.run.syntax, {}).statement;
    const Request request{.command = Command::Generate};
    const ResultHandler show = [&](const Result& result) {
        commands.dialogue.say(fmt::to_string(fmt::join(result.words, " ")));
        return true;
    };
    Solver solver(commands.run, request, show);
    generateFrom(commands.compiled, solver,
                 commands.compiled.lower(commands.run.scratch(), description));
    return solver.count() > 0;
}

} // namespace

void defineInspecting(Commands& commands) {
    commands.define({"lex", 1, "lex(Word), lex", "the entries of a word, or of all"}, showEntries);
    commands.define({"lex", 0}, showEntries);
    commands.define({"rule", 1, "rule((np, vp ===> s)), rule", "a rule, or all"}, showRules);
    commands.define({"rule", 0}, showRules);
    commands.define({"macro", 1, "macro(Name), macro", "a macro or template, or all"}, showMacros);
    commands.define({"macro", 0}, showMacros);
    commands.define({"mgsat", 1, "mgsat(Description)", "its most general satisfiers"},
                    showDescription);
    commands.define({"gen", 1, "gen(Description)", "the sentences with that meaning"},
                    showSentences);
}

} // namespace gramwright::patr
