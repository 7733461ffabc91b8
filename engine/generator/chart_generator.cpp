#include "engine/generator/chart_generator.h"

#include "engine/chart/forest.h"
#include "engine/generator/generation_chart.h"

namespace gramwright {

namespace {

std::vector<std::string> leavesOf(const Unpacked& tree, const Lexicon& lexicon) {
    std::vector<std::string> words;
    for (const Unpacked::Node& node : tree.nodes) {
        if (node.derivation->kind == Tree::Kind::Word)
            words.push_back(lexicon.entries()[node.derivation->source].word);
    }
    return words;
}

} // namespace

ChartGenerator::ChartGenerator(GenerationContext context, const Procedure& root,
                               SentenceHandler handler)
    : m_context(std::move(context)),
      m_store(m_context.machine.store()),
      m_root(root),
      m_handler(std::move(handler)),
      m_memory(m_context.machine.watchdog()) {}

bool ChartGenerator::generateFrom(const Frozen& input) {
    const Store::Trial trial(m_store);
    const Cell described = m_store.heap().thaw(input);
    m_context.guide.take(m_store, described);
    auto path = m_context.guide.semanticsPath(m_context.machine, described);
    const std::optional<Cell> semantics =
        path ? valueAt(m_store, described, *path) : m_store.newVariable();
    m_store.dropPending();
    if (!semantics)
        return true;
    GenerationChart chart(m_context, described, *semantics, std::move(path));
    const std::vector<EdgeId> edges = chart.fill();
    Forest forest(chart.chart(), m_context.grammar.rules);
    for (const EdgeId edge : edges) {
        if (!isReading(chart, chart.chart()[edge].category, input))
            continue;
        for (std::uint64_t number = 0; number == 0 || number < forest.count(edge); ++number) {
            if (!addSentence(leavesOf(forest.unpack(edge, number), m_context.lexicon)))
                return false;
        }
    }
    return true;
}

bool ChartGenerator::isReading(GenerationChart& chart, std::span<const Cell> category,
                               const Frozen& input) {
    const Store::Trial trial(m_store);
    const Cell reading = m_store.heap().thaw(category);
    bool unifies = false;
    for (Query query(m_context.machine, m_root, {reading}); !unifies && query.next();) {
        const Store::Trial test(m_store);
        if (!m_context.guide.take(m_store, reading).empty() || !chart.hasSemantics(reading))
            continue;
        const Cell described = m_store.heap().thaw(input);
        chart.merge(reading, described, m_store.newVariable(), {described}, [&] {
            unifies = true;
            return false;
        });
    }
    return unifies;
}

bool ChartGenerator::addSentence(std::vector<std::string> words) {
    m_context.machine.watchdog().check();
    if (!m_sentences.insert(words).second)
        return true;
    m_memory.charge((words.size() + 2) * sizeof(std::string));
    return m_handler(std::move(words));
}

} // namespace gramwright
