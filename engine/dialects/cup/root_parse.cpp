#include "engine/dialects/cup/root_parse.h"

#include "engine/dialects/cup/queries.h"
#include "engine/print/line_form.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

namespace gramwright::cup {

RootParse::RootParse(Run& run, const Request& request)
    : Parse(run, request, wordsOf(run, request.input)) {
    try {
        if (!request.root.empty())
            m_root = run.frontEnd.readGoal(run, request.root);
    } catch (const BadInput& fault) {
        throw BadInput(fmt::format("in the root: {}", fault.what()));
    }
    if (m_root.variables.empty())
        throw BadInput("a cu-Prolog grammar parses with its own clauses, so the root must be a "
                       "query whose first variable takes the words, such as 'parse(Words, Sign)'");
}

void RootParse::fill() {
    Machine& machine = run().machine;
    Store& store = machine.store();
    std::vector<Cell> list;
    list.reserve(words().size());
    for (const std::string& word : words())
        list.push_back(atom(machine, word));
    std::vector<NamedValue> variables = m_root.arguments(store);
    variables[0].value = store.newList(list);
    forEachAnswer(machine, run().compile(m_root.clause), variables, request().expand,
                  [&](std::span<const NamedValue> values) {
                      const Store::Trial trial(store);
                      m_readings.push_back(machine.freezer().frozen(
                          store.newCompound("$record"_sym, valuesOf(values))));
                      machine.runMemory().charge(m_readings.back().size() * sizeof(Cell));
                      return !request().max || m_readings.size() < *request().max;
                  });
}

RootParse::Reading RootParse::thaw(std::uint64_t number) {
    Store& store = run().machine.store();
    const Cell values = store.heap().thaw(m_readings[number]);
    Reading reading;
    for (std::uint32_t index = 1; index < m_root.variables.size(); ++index) {
        if (const std::string& name = m_root.variables[index].name; name == "Tree")
            reading.history = historyOf(run().machine, store.argument(values, index));
        else
            reading.values.push_back({name, store.argument(values, index)});
    }
    return reading;
}

std::optional<Result> RootParse::reading(std::uint64_t number) {
    if (number >= m_readings.size())
        return std::nullopt;
    const Store::Trial trial(run().machine.store());
    const Reading reading = thaw(number);
    return Result{.structure = snapshot(run().machine, reading.values),
                  .tree = treeOf(reading.history)};
}

std::optional<Structure> RootParse::categoryInReading(std::uint64_t number, std::size_t node) {
    if (number >= m_readings.size())
        return std::nullopt;
    const Store::Trial trial(run().machine.store());
    const Reading reading = thaw(number);
    if (node >= reading.history.size())
        return std::nullopt;
    return snapshot(run().machine, reading.history[node].category);
}

Tree RootParse::treeOf(std::span<const HistoryNode> history) {
    Machine& machine = run().machine;
    Tree tree;
    int position = 0;
    for (const HistoryNode& source : history) {
        const Cell name = machine.store().deref(source.name).cell;
        Tree::Node& node = tree.nodes.emplace_back();
        node.kind = source.isWord ? Tree::Kind::Word : Tree::Kind::Phrase;
        node.name =
            isAtomic(name) ? atomicText(machine, name) : lineForm(snapshot(machine, source.name));
        if (const std::string* const label =
                run().compiled.labelOf(machine.store(), source.category))
            node.label = *label;
        node.from = position;
        node.to = position += source.isWord ? 1 : 0;
        node.daughters = source.daughters;
    }
    for (auto node = tree.nodes.rbegin(); node != tree.nodes.rend(); ++node) {
        if (!node->daughters.empty())
            node->to = tree.nodes[node->daughters.back()].to;
    }
    return tree;
}

} // namespace gramwright::cup
