// Definite clause grammars (Pereira and Warren 1980). Each nonterminal gains two arguments: the
// words before it, and those left after it.

#include "engine/prolog/dcg.h"

#include "engine/grammar/lowering.h"

#include <algorithm>

namespace gramwright {

namespace {

class Translator {
public:
    Translator(const Statement& rule, SymbolTable& symbols, SyntaxArena& arena,
               Diagnostics& diagnostics)
        : m_variableCount(rule.variableCount),
          m_symbols(symbols),
          m_arena(arena),
          m_diagnostics(diagnostics) {}

    std::optional<Statement> translate(const Syntax& rule) {
        const std::size_t errors = m_diagnostics.errorCount();
        const bool hasPushback = rule[0].is(","_sym, 2);
        const Syntax& head = hasPushback ? rule[0][0] : rule[0];
        if (!head.isCallable() || head.is("."_sym, 2) ||
            (head.is(":"_sym, 2) && !isQualifiedName(head))) {
            m_diagnostics.error(head.span(),
                                "the left of '-->' must be a nonterminal, such as np(N)");
            return std::nullopt;
        }
        const Syntax before = newVariable(head.span());
        const Syntax after = newVariable(head.span());
        const Syntax middle = hasPushback ? newVariable(head.span()) : after;
        Syntax goal = body(rule[1], before, middle);
        if (hasPushback)
            goal = both(goal, terminals(rule[0][1], after, middle));
        if (m_diagnostics.errorCount() > errors)
            return std::nullopt;
        return Statement{
            m_arena.compound(":-"_sym, {extended(head, before, after), goal}, rule.span()),
            m_variableCount};
    }

private:
    struct Task {
        const Syntax* source = nullptr;
        Syntax before;
        Syntax after;
        bool partsAreDone = false;
    };

    Syntax newVariable(Span span) { return Syntax::variable("_"_sym, m_variableCount++, span); }
    Syntax both(const Syntax& a, const Syntax& b) {
        return m_arena.compound(","_sym, {a, b}, a.span());
    }
    Syntax equal(const Syntax& a, const Syntax& b, Span span) {
        return m_arena.compound("="_sym, {a, b}, span);
    }

    /// Such as `verbs:word(W)`, and not `verbs:(word, word)`.
    static bool isQualifiedName(const Syntax& term) {
        if (!term.is(":"_sym, 2) || !term[1].isCallable())
            return false;
        const Symbol name = term[1].name();
        return !isControlConstruct(term[1].functor()) && name != "."_sym && name != "[]"_sym &&
               name != "{}"_sym && name != ":"_sym;
    }

    Syntax extended(const Syntax& nonterminal, const Syntax& before, const Syntax& after) {
        const bool isQualified = isQualifiedName(nonterminal);
        const Syntax& callable = isQualified ? nonterminal[1] : nonterminal;
        std::vector<Syntax> arguments(callable.arguments().begin(), callable.arguments().end());
        arguments.insert(arguments.end(), {before, after});
        const Syntax goal = m_arena.compound(callable.name(), arguments, callable.span());
        return isQualified ? m_arena.compound(":"_sym, {nonterminal[0], goal}, nonterminal.span())
                           : goal;
    }

    Syntax terminals(const Syntax& list, const Syntax& before, const Syntax& after) {
        std::vector<Syntax> words;
        if (const auto items = listItems(list))
            std::ranges::transform(*items, std::back_inserter(words),
                                   [](auto* word) { return *word; });
        else
            m_diagnostics.error(
                list.span(),
                "the words of a grammar rule must be a closed list, such as [the, dog]");
        return equal(before, m_arena.list(words, after, list.span()), list.span());
    }

    static bool isSequence(const Syntax& term) {
        return term.is(","_sym, 2) || term.is("->"_sym, 2) || term.is("*->"_sym, 2);
    }
    static bool isChoice(const Syntax& term) { return term.is(";"_sym, 2) || term.is("|"_sym, 2); }

    Syntax body(const Syntax& whole, const Syntax& before, const Syntax& after) {
        std::vector<Task> tasks{{&whole, before, after}};
        std::vector<Syntax> done;
        while (!tasks.empty()) {
            const Task task = tasks.back();
            tasks.pop_back();
            const Syntax& source = *task.source;
            if (task.partsAreDone) {
                Syntax goal = m_arena.compound(source.name(), std::span(done).last(source.arity()),
                                               source.span());
                if (source.arity() == 1)
                    goal = both(goal, equal(task.before, task.after, source.span()));
                done.resize(done.size() - source.arity());
                done.push_back(goal);
            } else if (isSequence(source) || isChoice(source) || source.is("\\+"_sym, 1)) {
                const Syntax middle = newVariable(source.span());
                tasks.push_back({&source, task.before, task.after, true});
                if (source.arity() == 2)
                    tasks.push_back(
                        {&source[1], isChoice(source) ? task.before : middle, task.after});
                tasks.push_back({&source[0], task.before, isChoice(source) ? task.after : middle});
            } else {
                done.push_back(leaf(source, task.before, task.after));
            }
        }
        return done.back();
    }

    Syntax leaf(const Syntax& source, const Syntax& before, const Syntax& after) {
        const Span span = source.span();
        if (source.isVariable() || (source.is(":"_sym, 2) && !isQualifiedName(source)))
            return m_arena.compound(m_symbols.intern("phrase"), {source, before, after}, span);
        if (source.is("[]"_sym, 0) || source.is("."_sym, 2))
            return terminals(source, before, after);
        if (source.is("!"_sym, 0))
            return both(source, equal(before, after, span));
        if (source.is("{}"_sym, 1))
            return both(source[0], equal(before, after, span));
        if (source.is("{}"_sym, 0))
            return equal(before, after, span);
        if (!source.isCallable())
            m_diagnostics.error(span,
                                "a number is no nonterminal; put a word in a list, as in [1]");
        return extended(source, before, after);
    }

    std::uint32_t m_variableCount;
    SymbolTable& m_symbols;
    SyntaxArena& m_arena;
    Diagnostics& m_diagnostics;
};

} // namespace

std::optional<Statement> translateGrammarRule(const Statement& rule, SymbolTable& symbols,
                                              SyntaxArena& arena, Diagnostics& diagnostics) {
    return Translator(rule, symbols, arena, diagnostics).translate(rule.term);
}

} // namespace gramwright
