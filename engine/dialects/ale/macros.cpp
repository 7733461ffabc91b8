// A macro's parameter stands for a description, not for a node: each use of it in the body is the
// argument's text again. So nothing is copied here. The body gets a scope in which its parameters
// lead to the arguments, and in which its other variables are new.

#include "engine/dialects/ale/macros.h"

#include <algorithm>

namespace gramwright::ale {

namespace {

bool haveSameTop(const Syntax& a, const Syntax& b) {
    if (a.kind() != b.kind())
        return false;
    return a.isCallable() ? a.functor() == b.functor() : a.integer() == b.integer();
}

Scope& scopeFor(Lowering& lowering, const Statement& macro, Closure use) {
    Scope& scope = lowering.newScope(macro);
    scope.arguments.resize(use->arity() == 0 ? 0 : macro.variableCount);
    scope.user = use.scope;
    scope.use = use.term;
    scope.depth = use.scope->depth + 1;
    return scope;
}

} // namespace

std::optional<Substitution> substitute(Lowering& lowering, const Statement& macro, Closure use) {
    Scope& scope = scopeFor(lowering, macro, use);

    std::vector<std::pair<Closure, Closure>> unsettled;
    std::vector<std::pair<Closure, Closure>> waiting{{{&macro.term[0], &scope}, use}};
    while (!waiting.empty()) {
        lowering.tick();
        const Closure pattern = waiting.back().first.resolved();
        const Closure argument = waiting.back().second;
        waiting.pop_back();
        if (pattern->isVariable() && pattern.scope == &scope) {
            scope.arguments[pattern->variable()] = argument;
        } else if (pattern->isVariable() || argument->isVariable()) {
            unsettled.emplace_back(argument, pattern);
        } else if (!haveSameTop(*pattern.term, *argument.term)) {
            return std::nullopt;
        } else {
            for (std::size_t index = pattern->arity(); index-- > 0;)
                waiting.emplace_back(pattern[index], argument[index]);
        }
    }

    Substitution substitution{{&macro.term[1], &scope}, {}};
    for (const auto& [argument, pattern] : unsettled) {
        substitution.equations.push_back(lowering.forms().describe(
            {lowering.term(argument), lowering.term(pattern)}, argument->span()));
    }
    return substitution;
}

Substitution share(Lowering& lowering, const Statement& macro, Closure use) {
    Scope& scope = scopeFor(lowering, macro, use);
    scope.substitutesInTermsOnly = true;
    Substitution substitution{{&macro.term[1], &scope}};
    for (std::size_t index = 0; index < use->arity(); ++index) {
        const Closure written{&macro.term[0][index], &scope};
        const bool hasGuard = written->is("-"_sym, 2);
        const Closure parameter = hasGuard ? written[0] : written;
        if (!parameter->isVariable()) {
            substitution.shared.push_back({lowering.newVariable(), use[index], parameter});
            continue;
        }
        scope.arguments[parameter->variable()] = use[index];
        substitution.shared.push_back({Lowering::variable(parameter), use[index],
                                       hasGuard ? std::optional(written[1]) : std::nullopt});
    }
    return substitution;
}

bool hasPatterns(const Statement& macro) {
    return !std::ranges::all_of(macro.term[0].arguments(), &Syntax::isVariable);
}

bool isEndless(std::span<const Statement> macros, Closure use) {
    // Patterns can bring a recursion to an end, so such a macro is allowed to go deep.
    constexpr std::uint32_t deepest = 1000;
    if (use.scope->depth >= deepest)
        return true;
    if (hasPatterns(macros.front()))
        return false;
    for (const Scope* scope = use.scope; scope != nullptr; scope = scope->user) {
        if (scope->use == use.term)
            return true;
    }
    return false;
}

} // namespace gramwright::ale
