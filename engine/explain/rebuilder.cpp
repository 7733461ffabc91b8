#include "engine/explain/rebuilder.h"

#include "engine/grammar/lexicon_builder.h"
#include "engine/print/line_form.h"
#include "engine/print/snapshot.h"

namespace gramwright {

Blueprint blueprintOf(Machine& machine, const Chart& chart, const Unpacked& tree) {
    Blueprint blueprint;
    blueprint.nodes.reserve(tree.nodes.size());
    for (const Unpacked::Node& node : tree.nodes)
        blueprint.nodes.push_back({node.derivation->kind, node.derivation->source, node.daughters,
                                   lineForm(snapshot(machine, chart[node.edge].category))});
    return blueprint;
}

Rebuilder::Rebuilder(Machine& machine, Follower& follower, TracedProgram& traced,
                     const ParserCode& code, const Lexicon& lexicon)
    : m_machine(machine),
      m_store(machine.store()),
      m_follower(follower),
      m_traced(traced),
      m_code(code),
      m_lexicon(lexicon),
      m_trial(m_store),
      m_origins(machine, follower, traced.sites()) {
    machine.program().edit(code.daughter).native = [this](Machine&) { return giveDaughter(); };
    follower.beforePort = [this](Port) {
        m_origins.update();
        return true;
    };
}

Rebuilder::~Rebuilder() {
    while (!m_queries.empty())
        m_queries.pop_back();
    m_follower.beforePort = nullptr;
}

bool Rebuilder::hasLine(Cell value, std::string_view line) {
    return lineForm(snapshot(m_machine, value)) == line;
}

bool Rebuilder::solve(const Procedure& procedure, std::span<const Cell> arguments,
                      const std::function<bool()>& accepts) {
    for (Query& query = m_queries.emplace_back(m_machine, procedure, arguments); query.next();) {
        m_origins.update();
        if (accepts())
            return true;
    }
    m_queries.pop_back();
    return false;
}

std::size_t Rebuilder::daughtersTaken() const {
    return m_taken == 0 ? 0 : static_cast<std::size_t>(m_store.heap()[m_taken].integer());
}

bool Rebuilder::giveDaughter() {
    const std::size_t next = daughtersTaken();
    if (next == m_daughters.size()) {
        m_wantedMore = true;
        return false;
    }
    m_store.heap().set(m_taken, Cell::integer(static_cast<std::int64_t>(next) + 1));
    return m_machine.unifyArgument(0, m_daughters[next]);
}

std::optional<Cell> Rebuilder::apply(std::uint32_t rule, std::span<const Cell> daughters,
                                     const std::function<bool(Cell)>& accepts) {
    m_daughters = daughters;
    m_taken = m_store.heap().push(Cell::integer(0));
    m_wantedMore = false;
    const Cell mother = m_store.newNode();
    const bool holds = solve(m_machine.program().procedure(m_code.rules[rule]), {&mother, 1}, [&] {
        return daughtersTaken() == daughters.size() && accepts(mother);
    });
    return holds ? std::optional(mother) : std::nullopt;
}

/// A depth-first search, with a query for the written entry and one for each lexical rule.
std::optional<Cell> Rebuilder::buildEntry(const Blueprint::Node& node) {
    const Grammar& grammar = m_traced.grammar();
    const std::span<const Entry> entries =
        node.kind == Tree::Kind::Word ? m_lexicon.entries() : grammar.emptyCategories;
    const Entry& entry = entries[node.source];
    if (!entry.written)
        return m_store.heap().thaw(entry.category);

    std::vector<Cell> categories{m_store.newNode()};
    std::vector<Cell> words{lettersOf(m_machine, baseWordOf(entries, node.source))};
    for (std::size_t count = 0; count < entry.lexicalRules.size(); ++count) {
        categories.push_back(m_store.newNode());
        words.push_back(m_store.newVariable());
    }
    const std::size_t outer = m_queries.size();
    m_queries.emplace_back(m_machine, m_traced.writtenEntry(*entry.written),
                           std::span(categories).first(1));
    while (m_queries.size() > outer) {
        const std::size_t applied = m_queries.size() - outer - 1;
        if (!m_queries.back().next()) {
            m_queries.pop_back();
        } else if (applied < entry.lexicalRules.size()) {
            const std::array arguments{categories[applied], categories[applied + 1], words[applied],
                                       words[applied + 1]};
            m_queries.emplace_back(m_machine,
                                   m_machine.program().procedure(
                                       grammar.lexicalRules[entry.lexicalRules[applied]].procedure),
                                   arguments);
        } else if (hasLine(categories.back(), node.line)) {
            return categories.back();
        }
    }
    return m_store.heap().thaw(entry.category); // Its values then have no origins.
}

std::optional<std::vector<Cell>> Rebuilder::build(const Blueprint& blueprint) {
    std::vector<Cell> categories(blueprint.nodes.size());
    for (std::size_t index = categories.size(); index-- > 0;) {
        const Blueprint::Node& node = blueprint.nodes[index];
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
