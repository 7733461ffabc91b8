#include "engine/dialects/cup/history.h"

#include "engine/constraints/clause_text.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

namespace gramwright::cup {

std::vector<HistoryNode> historyOf(Machine& machine, Cell term) {
    const Store& store = machine.store();
    const Symbol name = machine.symbols().intern("t");
    const auto part = [&](Cell compound, std::uint32_t index) {
        return store.deref(store.argument(compound, index)).handle();
    };
    MemoryAccount memory(machine.watchdog());
    std::vector<HistoryNode> nodes;
    std::vector<std::pair<Cell, std::size_t>> waiting{{store.deref(term).handle(), 0}};
    while (!waiting.empty()) {
        const auto [history, mother] = waiting.back();
        waiting.pop_back();
        if (!store.isCompound(history, name, 3))
            raiseTypeError(machine, "history t(Node, Left, Right)", history);
        memory.charge(4 * sizeof(HistoryNode));
        if (!nodes.empty())
            nodes[mother].daughters.push_back(nodes.size());

        const bool isWord = !store.isCompound(part(history, 0), name, 3);
        const Cell node = isWord ? history : part(history, 0);
        const ListPrefix names = listPrefix(store, part(node, 1));
        nodes.push_back(
            {part(node, 0), names.items.size() == 1 ? names.items[0] : part(node, 1), isWord, {}});
        for (std::uint32_t index = 2; !isWord && index > 0; --index) {
            if (part(history, index) != Cell::atom("[]"_sym))
                waiting.emplace_back(part(history, index), nodes.size() - 1);
        }
    }
    return nodes;
}

std::string historyText(Machine& machine, Cell term) {
    const std::vector<HistoryNode> nodes = historyOf(machine, term);
    std::vector<NamedValue> values;
    for (const HistoryNode& node : nodes)
        values.insert(values.end(), {{"", node.category}, {"", node.name}});
    constraints::ValueWriter writer(machine, values, constraints::ValueWriter::Style::Plain);

    MemoryAccount memory(machine.watchdog());
    std::string text;
    std::vector<std::string> branches(nodes.size());
    std::vector<std::string> margins(nodes.size());
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        const std::string line =
            fmt::format("{}{}---[{}]\n", branches[index], writer.writeRoot(2 * index),
                        writer.writeRoot(2 * index + 1));
        memory.charge(4 * line.size());
        text += line;
        for (const std::size_t daughter : nodes[index].daughters) {
            const bool isLast = daughter == nodes[index].daughters.back();
            branches[daughter] = margins[index] + (isLast ? "|__" : "|--");
            margins[daughter] = margins[index] + (isLast ? "   " : "|  ");
        }
    }
    return text;
}

} // namespace gramwright::cup
