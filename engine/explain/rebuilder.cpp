#include "engine/explain/rebuilder.h"

#include "engine/lexicon/lexicon_builder.h"
#include "engine/machine/snapshot.h"
#include "engine/print/line_form.h"

namespace gramwright {

DerivationTree derivationTreeOf(Machine& machine, const Chart& chart, const Unpacked& tree) {
    DerivationTree derivation;
    derivation.nodes.reserve(tree.nodes.size());
    for (const Unpacked::Node& node : tree.nodes) {
        machine.watchdog().check();
        derivation.nodes.push_back({node.derivation->kind, node.derivation->source, node.daughters,
                                    identifyingLine(snapshot(machine, chart[node.edge].category))});
    }
    return derivation;
}

Rebuilder::Rebuilder(Machine& machine, Follower& follower, TracedProgram& traced,
                     const ParserCode& code)
    : Replay(machine, code),
      m_traced(traced),
      m_origins(machine, follower, traced.sites()),
      m_noting(follower.beforePort, [this](Port) {
          m_origins.update();
          return true;
      }) {}

bool Rebuilder::hasLine(Cell value, std::string_view line) {
    return identifyingLine(snapshot(machine(), value)) == line;
}

/// A depth-first search, with a query for the written entry and one for each lexical rule.
std::optional<Cell> Rebuilder::buildEntry(const DerivationTree::Node& node) {
    const Lexicon& lexicon = m_traced.lexicon();
    Store& store = machine().store();
    const std::span<const Entry> entries = lexicon.entriesFor(node.kind);
    const Entry& entry = entries[node.source];
    if (!entry.written)
        return store.heap().thaw(entry.category);

    std::vector<Cell> categories{store.newNode()};
    std::vector<Cell> words{lettersOf(machine(), baseWordOf(entries, node.source))};
    for (std::size_t count = 0; count < entry.lexicalRules.size(); ++count) {
        categories.push_back(store.newNode());
        words.push_back(store.newVariable());
    }
    const std::size_t outer = queries().size();
    queries().emplace_back(machine(), m_traced.writtenEntry(*entry.written),
                           std::span(categories).first(1));
    while (queries().size() > outer) {
        const std::size_t applied = queries().size() - outer - 1;
        if (!queries().back().next()) {
            queries().pop_back();
        } else if (applied < entry.lexicalRules.size()) {
            const std::array arguments{categories[applied], categories[applied + 1], words[applied],
                                       words[applied + 1]};
            queries().emplace_back(
                machine(),
                machine().program().procedure(lexicon.rules[entry.lexicalRules[applied]].procedure),
                arguments);
        } else if (hasLine(categories.back(), node.line)) {
            return categories.back();
        }
    }
    return store.heap().thaw(entry.category); // Its values then have no origins.
}

std::optional<std::vector<Cell>> Rebuilder::build(const DerivationTree& derivation) {
    std::vector<Cell> categories(derivation.nodes.size());
    for (std::size_t index = categories.size(); index-- > 0;) {
        const DerivationTree::Node& node = derivation.nodes[index];
        std::vector<Cell> daughters(node.daughters.size());
        std::ranges::transform(node.daughters, daughters.begin(),
                               [&](std::size_t each) { return categories[each]; });
        const std::optional<Cell> category = node.kind != Tree::Kind::Phrase
                                                 ? buildEntry(node)
                                                 : apply(node.source, daughters, [&](Cell mother) {
                                                       return hasLine(mother, node.line);
                                                   });
        if (!category)
            return std::nullopt;
        categories[index] = *category;
    }
    m_origins.update();
    return categories;
}

} // namespace gramwright
