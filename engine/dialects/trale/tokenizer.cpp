#include "engine/dialects/trale/tokenizer.h"

#include "engine/lexicon/sentence.h"
#include "engine/prolog/format.h"
#include "engine/prolog/terms.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright::trale {

namespace {

constexpr std::string_view tokenizerName = "tokenize_sentence_string";

std::optional<Strategy::Tokenized> callTokenizer(Machine& machine, ProcedureId tokenizer,
                                                 std::string_view sentence) {
    Store& store = machine.store();
    const Cell words = store.newVariable();
    const Cell root = store.newVariable();
    Query query(machine, machine.program().procedure(tokenizer),
                {codeList(machine, sentence), words, root});
    if (!query.next())
        return std::nullopt;
    Strategy::Tokenized result;
    for (const Cell word : itemsOf(machine, words))
        result.words.push_back(atomicText(machine, word));
    if (!store.deref(root).cell.is(Tag::Variable))
        result.root = writtenText(machine, root, {});
    return result;
}

} // namespace

std::optional<Strategy::Tokenized> TokenizingStrategy::tokenize(Run& run,
                                                                std::string_view sentence) const {
    const Program& program = run.grammar.program;
    const std::optional<ProcedureId> tokenizer =
        program.findProcedure(Space::Prolog, {run.program.symbols().intern(tokenizerName), 3});
    constexpr std::string_view space = " \t\r\n";
    const std::size_t begin = sentence.find_first_not_of(space);
    if (!tokenizer || !program.procedure(*tokenizer).isDefined || begin == std::string_view::npos ||
        sentence[begin] == '[')
        return std::nullopt;
    const std::string text =
        composed(sentence.substr(begin, sentence.find_last_not_of(space) + 1 - begin));

    Run own(run.compiled, run.watchdog.stopFlag()); // A debugger may be following the other.
    std::optional<Tokenized> result;
    try {
        result = callTokenizer(own.machine, *tokenizer, text);
    } catch (const Ball& ball) {
        run.machine.warn(
            fmt::format("{}/3 is not used: {}", tokenizerName, own.explainWithPlace(ball)));
    }
    if (!result)
        return std::nullopt;

    // Such a tokenizer knows few capitals and marks, so it is passed over where we do better.
    const WordTest isKnown = [&](std::string_view token) { return isWord(run, token); };
    if (!std::ranges::all_of(result->words, isKnown) &&
        std::ranges::all_of(wordsOf(text, isKnown), isKnown))
        return std::nullopt;
    return result;
}

} // namespace gramwright::trale
