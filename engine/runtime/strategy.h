#pragma once

#include "engine/runtime/parse.h"
#include "engine/runtime/solver.h"

namespace gramwright {

class GenerationGuide;

/// How a grammar gets from words to categories and back. This one has a lexicon, parses with a
/// chart, and generates from the semantic head. The functions throw what a run throws.
class Strategy {
public:
    struct Tokenized {
        std::vector<std::string> words;
        std::string root; ///< The description of its readings, or "".
    };

    virtual ~Strategy() = default;

    /// What the grammar's own tokenizer makes of a sentence, if it has one that applies.
    virtual std::optional<Tokenized> tokenize(Run& /*run*/, std::string_view /*sentence*/) const {
        return std::nullopt;
    }
    virtual bool isWord(const Run& run, std::string_view token) const;
    /// It is not filled yet.
    virtual std::unique_ptr<Parse> parse(Run& run, const Request& request) const;
    /// Adds the strings for the request's input.
    virtual void generate(Solver& solver) const;
    /// Adds the entries of the request's word.
    virtual void lookUp(Solver& solver) const;
    virtual std::unique_ptr<Solver> solver(Run& run, const Request& request,
                                           const ResultHandler& handler) const;
};

/// The words of a sentence as the grammar has them.
std::vector<std::string> wordsOf(Run& run, std::string_view sentence);
/// The numbers of the entries of a word as the user typed it.
std::span<const std::uint32_t> entriesOf(Run& run, const std::string& input);
/// Adds the string that a list of words spells. Returns Solver::wantsMore().
bool addString(Solver& solver, Cell words);
/// Carries out the solver's request, which is anything but a parse.
void answer(Solver& solver);

/// The generator's procedure of a category and a list of words, made ready for a run.
const Procedure& generatorOf(Run& run);
/// Adds the strings for each satisfier of the input, for a dialect whose rules mark no heads. Both
/// clauses have one argument.
void generateWithChart(Solver& solver, const GenerationGuide& guide, const ClauseForm& input,
                       const std::optional<ClauseForm>& root);

} // namespace gramwright
