#include "engine/runtime/chart_parse.h"

#include "engine/chart/replay.h"
#include "engine/debugger/run_observer.h"
#include "engine/grammar/clash.h"
#include "engine/lexicon/sentence.h"
#include "engine/machine/snapshot.h"
#include "engine/runtime/compiled_grammar.h"

#include <fmt/format.h>

namespace gramwright {

std::optional<ClauseForm> readRoot(Run& run, const Request& request) {
    std::string root = request.root;
    if (root.empty())
        root = run.frontEnd.strategy->tokenize(run, request.input)
                   .value_or(Strategy::Tokenized())
                   .root;
    if (root.empty())
        root = run.compiled.ownRoot(request.input);
    if (root.empty())
        return std::nullopt;
    try {
        return run.frontEnd.readDescription(run, root);
    } catch (const BadInput& fault) {
        throw BadInput(fmt::format("in the root: {}", fault.what()));
    }
}

ChartParse::ChartParse(Run& run, const Request& request, std::vector<std::string> words,
                       RootReader rootReader)
    : Parse(run, request, std::move(words)),
      m_grammar(run.grammar),
      m_machine(run.machine),
      m_lattice(Parse::words()),
      m_source(*run.lexicon),
      m_readRoot(std::move(rootReader)),
      m_options{request.subsumption || m_grammar.checksSubsumption, request.plain, request.profile,
                request.activeEdges},
      m_parser(m_machine, m_grammar, run.compiled.parserCode()) {
    if (const std::optional<ClauseForm> root = m_readRoot(run, request))
        m_root.emplace(run.compile(*root, "the reading"));
    if (const std::optional<std::string> message = unknownWords(Parse::words(), *run.lexicon))
        throw UnknownWord(*message);
}

void ChartParse::fill() {
    RunObserver* const observer = run().observer;
    LexicalSource& source = observer != nullptr ? observer->prepare(m_options, m_source) : m_source;
    m_parser.parse(m_lattice, source, m_options);
    m_readings.emplace(m_machine, chart(), m_grammar.rules,
                       m_root ? &m_root->procedure() : nullptr);
}

std::optional<Result> ChartParse::reading(std::uint64_t number) {
    const std::optional<Readings::Reading> found = findReading(number);
    if (!found)
        return std::nullopt;
    if (m_lastTop.first != found->category.data())
        m_lastTop = {found->category.data(), snapshot(m_machine, found->category)};
    return Result{.structure = m_lastTop.second, .tree = treeOf(found->tree)};
}

std::optional<Structure> ChartParse::categoryInReading(std::uint64_t number, std::size_t node) {
    const std::optional<Readings::Reading> found = findReading(number);
    if (!found || node >= found->tree.nodes.size())
        return std::nullopt;
    Replay replay(m_machine, run().compiled.parserCode());
    const std::vector<Cell> categories =
        replay.categoriesIn(chart(), found->tree, found->category, node);
    return categories.empty() ? std::nullopt : std::optional(snapshot(m_machine, categories[node]));
}

const ActiveEdge* ChartParse::activeEdge(EdgeId edge) const {
    const std::vector<ActiveEdge>& all = m_parser.activeEdges();
    return edge >= edgeCount() && edge - edgeCount() < all.size() ? &all[edge - edgeCount()]
                                                                  : nullptr;
}

/// What the descriptions alone say of the mother, given the daughters up to any list of them.
std::optional<Structure> ChartParse::motherSoFar(const ActiveEdge& active) {
    const Rule& rule = m_grammar.rules[active.rule];
    const Store::Trial trial(m_machine.store());
    ClauseForm clause{.variableCount = rule.variableCount};
    std::vector<Cell> arguments;
    for (const Rule::Line& line : rule.lines) {
        if (line.kind == Rule::Line::Kind::Daughters || arguments.size() == active.daughters.size())
            break;
        if (line.isOneDaughter()) {
            clause.arguments.push_back(line.form);
            arguments.push_back(m_machine.store().heap().thaw(
                chart()[active.daughters[arguments.size()]].category));
        }
    }
    clause.arguments.push_back(rule.mother);
    arguments.push_back(m_machine.store().newNode());
    const Routine routine(clause, m_machine.program().types(), {.withoutGoals = true});
    Query query(m_machine, routine.procedure(), arguments);
    return query.next() ? std::optional(snapshot(m_machine, arguments.back())) : std::nullopt;
}

std::optional<Structure> ChartParse::category(EdgeId edge) {
    if (const ActiveEdge* const active = activeEdge(edge))
        return motherSoFar(*active);
    if (edge >= edgeCount())
        return std::nullopt;
    return snapshot(m_machine, chart()[edge].category);
}

std::optional<Tree> ChartParse::tree(EdgeId edge) {
    Forest forest(chart(), m_grammar.rules);
    if (edge < edgeCount())
        return treeOf(forest.unpack(edge, 0));
    const ActiveEdge* const active = activeEdge(edge);
    if (active == nullptr)
        return std::nullopt;

    const Rule& rule = m_grammar.rules[active->rule];
    int end = static_cast<int>(active->from);
    Tree tree;
    tree.nodes.push_back({Tree::Kind::Phrase,
                          rule.name,
                          "…",
                          end,
                          static_cast<int>(active->to),
                          edge,
                          m_grammar.sources.locate(rule.span),
                          {}});
    for (const EdgeId daughter : active->daughters) {
        const std::size_t first = tree.nodes.size();
        Tree below = treeOf(forest.unpack(daughter, 0));
        const int shift = end - below.nodes[0].from; // An empty edge has no place of its own.
        for (Tree::Node& node : below.nodes) {
            node.from += shift;
            node.to += shift;
            std::ranges::for_each(node.daughters, [first](std::size_t& index) { index += first; });
            tree.nodes.push_back(std::move(node));
        }
        tree.nodes[0].daughters.push_back(first);
        end = tree.nodes[first].to;
    }
    return tree;
}

ChartSummary ChartParse::summary() {
    const Chart& chart = m_parser.chart();
    const std::vector<bool> inReading =
        m_readings ? m_readings->forest().reachableFrom(m_readings->edges())
                   : std::vector<bool>(chart.size());
    ChartSummary summary{words(), {}};
    for (EdgeId id = 0; id < chart.size(); ++id) {
        const Edge& edge = chart[id];
        std::vector<EdgeId> daughters;
        for (const Derivation* each = &edge.derivation; each != nullptr; each = each->next)
            daughters.insert(daughters.end(), each->daughters.begin(), each->daughters.end());
        summary.edges.push_back({edge.derivation.kind, nameOf(edge.derivation), labelOf(id),
                                 static_cast<int>(edge.from), static_cast<int>(edge.to),
                                 std::move(daughters), inReading[id], false, edge.isRetracted});
    }
    for (const ActiveEdge& active : m_parser.activeEdges()) {
        const std::string& rule = m_grammar.rules[active.rule].name;
        summary.edges.push_back({Tree::Kind::Phrase, rule, rule, static_cast<int>(active.from),
                                 static_cast<int>(active.to), active.daughters, false, true});
    }
    return summary;
}

std::vector<EdgeId> ChartParse::edgesSatisfying(const Procedure& description) {
    std::vector<EdgeId> found;
    for (EdgeId edge = 0; edge < edgeCount(); ++edge) {
        const Store::Trial trial(m_machine.store());
        if (Query(m_machine, description, {m_machine.store().heap().thaw(chart()[edge].category)})
                .next())
            found.push_back(edge);
    }
    return found;
}

std::vector<RuleProfile> ChartParse::profile() const {
    std::vector<RuleProfile> rows;
    for (const RuleCounts& counts : m_parser.ruleCounts()) {
        const Rule& rule = m_grammar.rules[rows.size()];
        rows.push_back({rule.name, m_grammar.sources.locate(rule.span), counts.attempts,
                        counts.failures, counts.mothers, counts.seconds});
    }
    return rows;
}

Tree ChartParse::treeOf(const Unpacked& unpacked) {
    Tree tree;
    tree.nodes.reserve(unpacked.nodes.size());
    for (const Unpacked::Node& node : unpacked.nodes) {
        tree.nodes.push_back({node.derivation->kind, nameOf(*node.derivation), labelOf(node.edge),
                              static_cast<int>(node.from), static_cast<int>(node.to), node.edge,
                              sourceOf(*node.derivation), node.daughters});
    }
    return tree;
}

const std::string& ChartParse::nameOf(const Derivation& derivation) const {
    return derivation.kind == Tree::Kind::Phrase ? m_grammar.rules[derivation.source].name
                                                 : entryOf(derivation).word;
}

const Location& ChartParse::sourceOf(const Derivation& derivation) {
    const Span span = derivation.kind == Tree::Kind::Phrase
                          ? m_grammar.rules[derivation.source].span
                          : entryOf(derivation).span;
    const auto [known, isNew] = m_locations.try_emplace(span);
    if (isNew)
        known->second = m_grammar.sources.locate(span);
    return known->second;
}

const std::string& ChartParse::labelOf(EdgeId edge) {
    const auto [known, isNew] = m_labels.try_emplace(edge);
    if (!isNew)
        return known->second;
    Store& store = m_machine.store();
    const Store::Trial trial(store);
    const Cell category = store.heap().thaw(chart()[edge].category);
    if (const std::string* const label = run().compiled.labelOf(store, category))
        return known->second = *label;
    if (store.deref(category).cell.is(Tag::Record))
        return known->second = nameOf(chart()[edge].derivation);
    return known->second = sketch(m_machine, category);
}

} // namespace gramwright
