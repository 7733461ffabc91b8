#include "engine/generator/generator.h"

#include "engine/machine/compatible.h"
#include "engine/prolog/terms.h"

namespace gramwright {

namespace {

/// entry(Category, Words, Rest). Its state counts the entries passed so far.
bool findEntry(Machine& machine, std::span<const Entry> empties, std::span<const Entry> entries) {
    Store& store = machine.store();
    const std::size_t end = empties.size() + entries.size();
    for (std::size_t index = machine.attempt(); index < end; ++index) {
        const bool isEmpty = index < empties.size();
        const Entry& entry = isEmpty ? empties[index] : entries[index - empties.size()];
        if (!mayUnify(store, machine.argument(0), entry.category))
            continue;
        if (index + 1 < end)
            machine.retryWith(index + 1);
        const Cell rest = machine.argument(2);
        return machine.unifyArgument(0, store.heap().thaw(entry.category)) &&
               machine.unifyArgument(
                   1, isEmpty ? rest : store.newList({{atom(machine, entry.word)}}, rest));
    }
    return false;
}

} // namespace

void supplyEntries(Machine& machine, const Grammar& grammar, const GeneratorCode& code,
                   const Lexicon& lexicon) {
    machine.program().edit(code.entry).native = [&grammar, &lexicon](Machine& m) {
        return findEntry(m, grammar.emptyCategories, lexicon.entries());
    };
}

Generator::Generator(Machine& machine, const Grammar& grammar, const GeneratorCode& code,
                     const Lexicon& lexicon, Cell category)
    : m_machine(machine),
      m_trial(machine.store()),
      m_words(machine.store().newVariable()),
      m_query(machine, machine.program().procedure(code.generate), {category, m_words}) {
    supplyEntries(machine, grammar, code, lexicon);
}

std::optional<std::vector<std::string>> Generator::next() {
    if (!m_query.next())
        return std::nullopt;
    std::vector<std::string> words;
    for (const Cell word : itemsOf(m_machine, m_words))
        words.push_back(atomicText(m_machine, word));
    return words;
}

} // namespace gramwright
