// A chart is a tree automaton whose states are edges, and two derivations may spell one tree, as
// when a word has two entries. The subset construction (Thatcher and Wright 1968) makes it
// deterministic: a *class* is the set of all the edges that derive some tree, and each tree is
// derived once, by its class. The classes form a second chart, which Forest counts and unpacks.

#include "engine/dialects/ud/distinct_readings.h"

#include "engine/dialects/ud/answers.h"
#include "engine/machine/snapshot.h"
#include "engine/print/line_form.h"

#include <map>
#include <set>

namespace gramwright::ud {

namespace {

EdgeId edgeIn(Cell member) {
    return static_cast<EdgeId>(member.integer());
}

/// Calls `visit` with each way to take one item from every list.
template <typename Visit>
void forEachChoice(std::span<const std::span<const EdgeId>> lists, Visit visit) {
    if (std::ranges::any_of(lists, &std::span<const EdgeId>::empty))
        return;
    std::vector<std::size_t> places(lists.size());
    std::vector<EdgeId> chosen(lists.size());
    for (std::size_t wheel = 0; wheel < lists.size();) {
        for (std::size_t index = 0; index < lists.size(); ++index)
            chosen[index] = lists[index][places[index]];
        visit(chosen);
        for (wheel = 0; wheel < lists.size() && ++places[wheel] == lists[wheel].size(); ++wheel)
            places[wheel] = 0;
    }
}

} // namespace

DistinctReadings::DistinctReadings(Machine& machine, const Chart& chart,
                                   std::span<const Rule> rules, Readings& all)
    : m_chart(chart),
      m_watchdog(machine.watchdog()),
      m_uses(chart.size()),
      m_classesOf(chart.size()),
      m_classes(chart.wordCount(), machine.watchdog()) {
    std::map<std::string_view, std::uint32_t> firstOfName;
    for (const Rule& rule : rules)
        m_namesakes.push_back(firstOfName.emplace(rule.name, m_namesakes.size()).first->second);
    findClasses(all.forest().reachableFrom(all.edges()));
    m_forest.emplace(m_classes, rules);
    findTops(machine, all);
}

/// Classes are found from right to left, as edges were, which is the order that packing needs.
void DistinctReadings::findClasses(const std::vector<bool>& isInReading) {
    for (EdgeId edge = 0; edge < m_chart.size(); ++edge) {
        if (!isInReading[edge])
            continue;
        for (const Derivation* each = &m_chart[edge].derivation; each != nullptr;
             each = each->next) {
            for (const EdgeId daughter : each->daughters) {
                if (m_uses[daughter].empty() || m_uses[daughter].back().derivation != each)
                    m_uses[daughter].push_back({edge, each});
            }
        }
    }
    addLeaves(m_chart.emptyEdges(), Tree::Kind::Empty);
    for (std::uint32_t gap = m_chart.wordCount(); gap-- > 0;)
        addLeaves(m_chart.startingAt(gap), Tree::Kind::Word);
}

void DistinctReadings::addLeaves(std::span<const EdgeId> edges, Tree::Kind kind) {
    Frozen& members = m_leaves.emplace_back();
    for (const EdgeId edge : edges) {
        const Derivation* each = &m_chart[edge].derivation;
        while (each != nullptr && each->kind != kind)
            each = each->next;
        if (each != nullptr)
            members.push_back(Cell::integer(edge));
    }
    if (members.empty())
        return;
    const Edge& first = m_chart[edgeIn(members[0])];
    for (EdgeId next = m_classes.add({first.from, first.to, members, {kind}});
         next < m_classes.size(); ++next)
        addMothersOf(next);
}

/// Finds each local tree whose newest daughter is this class.
void DistinctReadings::addMothersOf(EdgeId newClass) {
    const std::span<const Cell> members = m_classes[newClass].category;
    for (const Cell member : members)
        m_classesOf[edgeIn(member)].push_back(newClass);

    std::map<std::pair<std::uint32_t, std::vector<EdgeId>>, std::set<EdgeId>> mothers;
    std::vector<std::span<const EdgeId>> choices;
    for (const Cell member : members) {
        for (const Use& use : m_uses[edgeIn(member)]) {
            const std::span<const EdgeId> daughters = use.derivation->daughters;
            for (std::size_t place = 0; place < daughters.size(); ++place) {
                if (daughters[place] != edgeIn(member))
                    continue;
                choices.clear();
                for (const EdgeId daughter : daughters)
                    choices.emplace_back(m_classesOf[daughter]);
                choices[place] = {&newClass, 1};
                forEachChoice(choices, [&](const std::vector<EdgeId>& classes) {
                    m_watchdog.check();
                    mothers[{m_namesakes[use.derivation->source], classes}].insert(use.mother);
                });
            }
        }
    }
    for (const auto& [tree, edges] : mothers) {
        Frozen category(edges.size());
        std::ranges::transform(edges, category.begin(),
                               [](EdgeId edge) { return Cell::integer(edge); });
        const Edge& first = m_chart[*edges.begin()];
        m_classes.addOrPack(
            {first.from, first.to, category, {Tree::Kind::Phrase, tree.first, tree.second}});
    }
}

void DistinctReadings::findTops(Machine& machine, const Readings& all) {
    struct Candidate {
        std::size_t place = 0;
        Residue residue;
    };
    MemoryAccount memory(m_watchdog);
    std::map<std::pair<EdgeId, std::string>, Candidate> best;
    for (std::size_t place = 0; place < all.edges().size(); ++place) {
        m_watchdog.check();
        const Structure structure = snapshot(machine, all.category(place));
        const std::string line = lineForm(structure);
        const Candidate candidate{place, Residue(structure)};
        for (const EdgeId someClass : m_classesOf[all.edges()[place]]) {
            memory.charge(line.size() + 2 * sizeof(Candidate));
            Candidate& known = best.try_emplace({someClass, line}, candidate).first->second;
            if (candidate.residue < known.residue)
                known = candidate;
        }
    }
    for (const auto& [key, candidate] : best) {
        m_topClasses.push_back(key.first);
        m_tops.push_back({all.edges()[candidate.place], all.category(candidate.place)});
    }
}

std::optional<Readings::Reading> DistinctReadings::reading(std::uint64_t number) {
    const auto place = m_numbering.find(*m_forest, m_topClasses, number);
    if (!place)
        return std::nullopt;
    const Top& top = m_tops[place->edge];
    return Readings::Reading{
        top.category, inChart(m_forest->unpack(m_topClasses[place->edge], place->tree), top.edge)};
}

bool DistinctReadings::isMember(EdgeId edge, EdgeId someClass) const {
    return std::ranges::binary_search(m_classesOf[edge], someClass);
}

/// Turns a tree of classes into a derivation of one member of its top class.
Unpacked DistinctReadings::inChart(Unpacked tree, EdgeId top) const {
    tree.nodes[0].edge = top;
    for (Unpacked::Node& node : tree.nodes) {
        const Derivation& wanted = *node.derivation;
        const auto spellsIt = [&](const Derivation& each) {
            return each.kind == wanted.kind &&
                   (each.kind != Tree::Kind::Phrase || m_namesakes[each.source] == wanted.source) &&
                   std::ranges::equal(
                       each.daughters, wanted.daughters,
                       [&](EdgeId edge, EdgeId other) { return isMember(edge, other); });
        };
        node.derivation = &m_chart[node.edge].derivation;
        while (!spellsIt(*node.derivation))
            node.derivation = node.derivation->next;
        for (std::size_t place = 0; place < node.daughters.size(); ++place)
            tree.nodes[node.daughters[place]].edge = node.derivation->daughters[place];
    }
    return tree;
}

} // namespace gramwright::ud
