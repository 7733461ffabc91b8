#include "engine/dialects/gulp/top_down_parse.h"

#include "engine/dialects/gulp/left_recursion.h"
#include "engine/runtime/compiled_grammar.h"

namespace gramwright::gulp {

struct TopDownParse::Replay {
    explicit Replay(const TopDownParse& parse) : run(parse.run().compiled, nullptr) {
        run.watchdog = parse.run().watchdog; // For its stop flag, and the memory that is in use.
        run.watchdog.restartClock();
        run.program = Program(&parse.m_compiled.noting(run.watchdog));
        run.machine.onOutput = [](std::string_view) {};
        const Cell sentence = listOfWords(parse.m_compiled, run.machine, parse.words());
        log.emplace(run.machine, run.grammar, sentence);
        search.emplace(parse.m_compiled, run, parse.request().root);
        search->begin(sentence);
    }

    Run run;
    std::optional<DerivationLog> log;
    std::optional<Search> search;
    std::uint64_t found = 0;
};

TopDownParse::TopDownParse(const GulpGrammar& compiled, Run& run, const Request& request)
    : Parse(run, request, wordsOf(run, request.input)), m_compiled(compiled) {}

TopDownParse::~TopDownParse() = default;

void TopDownParse::fill() {
    watchLeftRecursion(run().machine, m_compiled);
    const Cell sentence = listOfWords(m_compiled, run().machine, words());
    std::optional<Search> search;
    try {
        search.emplace(m_compiled, run(), request().root);
    } catch (const BadInput& fault) {
        throw BadInput((request().root.empty() ? "" : "in the root: ") + std::string(fault.what()));
    }
    for (search->begin(sentence); m_count != request().max && search->next();)
        ++m_count;
    if (const std::optional<std::string> message =
            m_count == 0 ? m_compiled.vocabulary.unknownWord(words()) : std::nullopt)
        run().machine.warn(*message);
}

std::optional<Derivation> TopDownParse::derivation(std::uint64_t number) {
    if (number >= m_count)
        return std::nullopt;
    // A replay that throws cannot go on, so it is kept only once it has arrived.
    std::unique_ptr<Replay> replay = std::move(m_replay);
    if (!replay || replay->found > number + 1) {
        replay.reset();
        replay = std::make_unique<Replay>(*this);
    }
    replay->run.watchdog.restartClock();
    try {
        for (; replay->found <= number; ++replay->found) {
            if (!replay->search->next())
                return std::nullopt;
        }
    } catch (const Ball& ball) { // Only a grammar that reads the clock can go another way.
        throw UncaughtBall(replay->run.explainWithPlace(ball));
    }
    m_replay = std::move(replay);
    return m_replay->log->derivation(words(), m_replay->search->call());
}

std::optional<Result> TopDownParse::reading(std::uint64_t number) {
    std::optional<Derivation> found = derivation(number);
    if (!found && number < m_count)
        throw BadInput("the grammar gave other readings when it was run again for their trees");
    if (!found)
        return std::nullopt;

    const auto [first, isNew] = m_firstEdges.try_emplace(number, m_nextEdge);
    m_nextEdge += isNew ? static_cast<EdgeId>(found->calls.size()) : 0;
    Store& store = m_replay->run.machine.store();
    for (std::uint32_t index = 0; index < found->calls.size(); ++index) {
        Tree::Node& node = found->tree.nodes[index];
        node.edge = first->second + index;
        const Cell call = found->calls[index];
        if (node.kind != Tree::Kind::Phrase || store.functorOf(call).arity == 2)
            continue;
        if (const std::string* const label = run().compiled.labelOf(store, store.argument(call, 0)))
            node.label = *label;
    }
    return Result{.structure = m_replay->search->answer(), .tree = std::move(found->tree)};
}

std::optional<Structure> TopDownParse::categoryInReading(std::uint64_t number, std::size_t node) {
    const std::optional<Derivation> found = derivation(number);
    if (!found || node >= found->calls.size())
        return std::nullopt;
    return categoryOf(m_replay->run.machine, found->calls[node]);
}

std::optional<Structure> TopDownParse::category(EdgeId edge) {
    std::optional<std::pair<EdgeId, std::uint64_t>> nearest;
    for (const auto& [number, first] : m_firstEdges) {
        if (first <= edge && (!nearest || first > nearest->first))
            nearest = {first, number};
    }
    return nearest ? categoryInReading(nearest->second, edge - nearest->first) : std::nullopt;
}

} // namespace gramwright::gulp
