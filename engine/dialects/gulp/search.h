#pragma once

// Running a nonterminal on a list of words, in either direction.

#include "engine/dialects/gulp/gulp_grammar.h"
#include "engine/print/snapshot.h"

namespace gramwright::gulp {

/// A goal without a body yet, with an argument for each variable that an answer shows.
TypedGoal goalWithVariables(std::span<const Symbol> names, const SymbolTable& symbols);

/// The solutions of `phrase(Root, Words)`, one at a time.
class Search {
public:
    /// Without a root, it is `s`, `sentence` or else the first nonterminal. Throws BadInput.
    Search(const GulpGrammar& compiled, Run& run, std::string_view root);

    /// The words are on the heap. Call it once, before anything else.
    void begin(Cell words);
    bool next() { return m_query->next(); }

    /// The values of the root's variables.
    Structure answer() const { return snapshot(m_run.machine, m_variables); }
    /// The root as a call, with the words before and after it.
    Cell call() const { return m_run.machine.store().deref(m_arguments.back()).cell; }

private:
    Run& m_run;
    std::vector<NamedValue> m_variables;
    std::vector<Cell> m_arguments; ///< The variables, the words, and the call.
    std::optional<Routine> m_routine;
    std::optional<Query> m_query;
};

Cell listOfWords(const GulpGrammar& compiled, Machine& machine, std::span<const std::string> words);

/// What a call of a nonterminal says of its phrase: its one argument, or else all of them.
Structure categoryOf(Machine& machine, Cell call);

/// The strings of a nonterminal.
void generate(const GulpGrammar& compiled, Run& run, std::string_view root, ResultSink& sink);
/// What the rules that have no nonterminal on their right make of a word.
void lookUp(const GulpGrammar& compiled, Run& run, std::string_view word, ResultSink& sink);

} // namespace gramwright::gulp
