#include "engine/dialects/gulp/checks.h"

#include "engine/dialects/gulp/goals.h"
#include "engine/grammar/feature_uses.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/libraries.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>

namespace gramwright::gulp {

namespace {

bool isDefined(const Program& program, Functor functor) {
    return std::ranges::any_of(std::array{Space::Prolog, Space::System}, [&](Space space) {
        const std::optional<ProcedureId> id = program.findProcedure(space, functor);
        return id && program.procedure(*id).isDefined;
    });
}

/// The terms that the goals of a program are given, and so might assert.
std::set<Functor> functorsPassed(const LoadedText& text) {
    std::set<Functor> functors;
    for (const Statement& statement : text.statements) {
        forEachItem(statement, [&](Item item, const Syntax& goal) {
            if (item != Item::Goal)
                return;
            forEachSubterm(goal, [&](const Syntax& part) {
                if (&part != &goal && part.isCallable())
                    functors.insert(part.functor());
            });
        });
    }
    return functors;
}

std::string missingNonterminal(const Program& program, const Syntax& call,
                               const std::set<Functor>& nonterminals) {
    const SymbolTable& symbols = program.symbols();
    std::vector<std::string_view> names;
    std::string mend;
    for (const Functor each : nonterminals) {
        names.push_back(symbols.name(each.name));
        if (each.name == call.name())
            mend = fmt::format("; did you mean {}//{}?", symbols.name(each.name), each.arity);
    }
    const std::string_view name = symbols.name(call.name());
    if (mend.empty())
        mend = didYouMean(name, names);
    if (mend.empty() && !libraryToAskFor(name, call.arity() + 2).empty())
        mend = similarProcedure(program, Space::Prolog, predicateOf(call));
    if (mend.empty() && call.isAtom())
        mend = fmt::format("; if it is a word, write [{}]", name);
    return fmt::format("no rule defines the nonterminal {}//{}{}", name, call.arity(), mend);
}

} // namespace

void warnOfUndeclaredFeatures(const LoadedText& text, const Program& program,
                              Diagnostics& diagnostics) {
    if (text.declaredFeatures.empty())
        return;
    std::unordered_set<Symbol> known;
    std::vector<std::string_view> names;
    for (const Syntax& feature : text.declaredFeatures) {
        known.insert(feature.name());
        names.push_back(program.symbols().name(feature.name()));
    }
    for (const Statement& statement : text.statements) {
        forEachFeature(statement.term, [&](const Syntax& feature) {
            const std::string_view name = program.symbols().name(feature.name());
            if (known.insert(feature.name()).second)
                diagnostics.warning(feature.span(),
                                    fmt::format("the feature '{}' is not listed in g_features{}",
                                                name, didYouMean(name, names)));
        });
    }
}

void warnOfLoneFeatures(const LoadedText& text, const Program& program, Diagnostics& diagnostics) {
    if (!text.declaredFeatures.empty())
        return;
    FeatureUses uses;
    for (const Statement& statement : text.statements)
        forEachFeature(statement.term,
                       [&](const Syntax& feature) { uses.add(feature.name(), feature.span()); });
    uses.warnOfSlips(program.symbols(), diagnostics);
}

void warnOfUndefinedPredicates(const LoadedText& text, const Program& program,
                               Diagnostics& diagnostics) {
    std::set<Functor> nonterminals;
    for (const Statement& statement : text.statements) {
        if (isGrammarRule(statement) && leftOf(statement).isCallable())
            nonterminals.insert(leftOf(statement).functor());
    }
    std::set<Functor> excused = functorsPassed(text);
    const auto check = [&](Item item, const Syntax& call) {
        if (item == Item::Word || !call.isCallable() || text.namesPassedOver.contains(call.name()))
            return;
        const Functor functor = item == Item::Goal ? call.functor() : predicateOf(call);
        if (isDefined(program, functor) || !excused.insert(functor).second)
            return;
        diagnostics.warning(call.span(),
                            item == Item::Nonterminal
                                ? missingNonterminal(program, call, nonterminals)
                                : fmt::format("the predicate {}/{} is not defined{}",
                                              program.symbols().name(functor.name), functor.arity,
                                              similarProcedure(program, Space::Prolog, functor)));
    };
    // A program that expands its own terms may give a body any meaning.
    const std::optional<Symbol> expander = program.symbols().find("term_expansion");
    if (expander && isDefined(program, {*expander, 2}))
        return;
    for (const Statement& statement : text.statements) {
        if (!isDirective(statement)) // Running it has shown what it lacks.
            forEachItem(statement, check);
    }
}

} // namespace gramwright::gulp
