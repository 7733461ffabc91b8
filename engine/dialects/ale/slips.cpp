#include "engine/dialects/ale/slips.h"

#include <fmt/format.h>

namespace gramwright::ale {

namespace {

bool isNamed(const Syntax& term, const SymbolTable& symbols, std::uint32_t arity,
             std::initializer_list<std::string_view> names) {
    return term.isCallable() && term.arity() == arity &&
           std::ranges::find(names, symbols.name(term.name())) != names.end();
}

bool isDeclaration(const Syntax& term, const SymbolTable& symbols) {
    return isNamed(term, symbols, 1, {"empty", "semantics"}) ||
           isNamed(term, symbols, 2, {"--->", "+++>", "macro", "if", "rule", "lex_rule"});
}

/// What a fact looks like a part of, or "".
std::string_view wholeOf(const Syntax& fact, const Translator::Context& context) {
    const Keywords& keywords = context.vocabulary.keywords;
    const Program& program = context.program;
    if (!fact.isCallable())
        return "";
    if ((fact.is(keywords.when, 2) ? fact[0] : fact).is(keywords.becomes, 2))
        return "the morphs of a lexical rule";
    if (isNamed(fact, program.symbols(), 1, {"@", "a_", "=\\="}) || fact.is(keywords.goal, 2) ||
        (fact.isAtom() && program.signature().findType(fact.name())) ||
        (fact.is(":"_sym, 2) && fact[0].isAtom() &&
         program.signature().findFeature(fact[0].name())))
        return "a description";
    const std::optional<ProcedureId> relation =
        program.findProcedure(Space::Relation, fact.functor());
    if (fact.is(keywords.prolog, 1) || fact.is(keywords.identical, 2) ||
        (relation && program.procedure(*relation).isDefined))
        return "a goal";
    return "";
}

/// The names that Prolog code has, and may therefore call.
std::unordered_set<Symbol> namesInProlog(std::span<const Statement> statements,
                                         const Keywords& keywords) {
    std::unordered_set<Symbol> names;
    for (const Statement& statement : statements) {
        std::vector<std::pair<const Syntax*, bool>> waiting{{&statement.term, false}};
        while (!waiting.empty()) {
            const auto [term, isProlog] = waiting.back();
            waiting.pop_back();
            if (isProlog && term->isCallable())
                names.insert(term->name());
            const bool endsInProlog =
                term->isCallable() &&
                (term->name() == ":-"_sym || term->name() == "-->"_sym ||
                 term->name() == keywords.prolog || term->name() == keywords.when);
            for (std::uint32_t index = 0; index < term->arity(); ++index)
                waiting.emplace_back(&(*term)[index],
                                     isProlog || (endsInProlog && index + 1 == term->arity()));
        }
    }
    return names;
}

} // namespace

void warnOfMisplacedStops(std::span<const Statement> statements,
                          const Translator::Context& context) {
    const SymbolTable& symbols = context.program.symbols();
    std::optional<std::unordered_set<Symbol>> called;
    for (const auto& [term, variableCount] : statements) {
        if (term.is(":-"_sym, 2) && term[1].arity() == 2 && isDeclaration(term[1], symbols) &&
            term[1][0].is(","_sym, 2)) {
            context.diagnostics.warning(
                operandsOf(","_sym, term[1][0]).back()->span(),
                "this declaration is read as a goal of the Prolog clause before it; the comma "
                "before it should be a full stop");
        }
        const std::string_view whole = wholeOf(term, context);
        if (whole.empty())
            continue;
        if (!called)
            called = namesInProlog(statements, context.vocabulary.keywords);
        if (!called->contains(term.name()) || term.is(":"_sym, 2) ||
            term.is(context.vocabulary.keywords.when, 2))
            context.diagnostics.warning(
                term.span(),
                fmt::format("this is a Prolog fact that nothing calls; if it is part of {}, the "
                            "full stop before it should be a comma{}",
                            whole,
                            whole == "a goal" ? "; if it is a clause, end it with 'if true'" : ""));
    }
}

void warnIfNameHoldsDeclaration(const Syntax& name, const Translator::Context& context) {
    if (!name.is(","_sym, 2) && !isDeclaration(name, context.program.symbols()))
        return;
    context.diagnostics.warning(name.span(),
                                "all this is read as the name of the rule, and declares nothing; "
                                "look for a comma where a full stop belongs");
}

} // namespace gramwright::ale
