#pragma once

// Running a nonterminal on a list of words, in either direction.

#include "engine/dialects/gulp/gulp_grammar.h"
#include "engine/machine/snapshot.h"

namespace gramwright::gulp {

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

/// Runs the grammar's own rules, as Prolog does.
class TopDownStrategy : public Strategy {
public:
    explicit TopDownStrategy(const GulpGrammar& compiled) : m_compiled(compiled) {}

    bool isWord(const Run& /*run*/, std::string_view token) const override {
        return m_compiled.vocabulary.isWord(token);
    }
    std::unique_ptr<Parse> parse(Run& run, const Request& request) const override;
    /// The input is a nonterminal.
    void generate(Solver& solver) const override;
    /// A word's entries are what the rules that have no nonterminal on their right make of it.
    void lookUp(Solver& solver) const override;
    std::unique_ptr<Solver> solver(Run& run, const Request& request,
                                   const ResultHandler& handler) const override;

private:
    const GulpGrammar& m_compiled;
};

} // namespace gramwright::gulp
