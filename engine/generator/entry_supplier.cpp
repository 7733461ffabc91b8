#include "engine/generator/generator_code.h"
#include "engine/machine/comparison.h"
#include "engine/prolog/terms.h"

namespace gramwright {

namespace {

/// entry(Category, Words, Rest). Its state counts the entries passed so far. The index may be null.
bool findEntry(Machine& machine, std::span<const Entry> empties, std::span<const Entry> entries,
               const EntryIndex* index) {
    Store& store = machine.store();
    const EntryIndex::Keys keys =
        index != nullptr ? index->keysOf(store, machine.argument(0)) : EntryIndex::Keys();
    const auto candidateFrom = [&](std::size_t number) {
        return index == nullptr || number < empties.size()
                   ? number
                   : empties.size() + index->next(store.signature(), keys, number - empties.size());
    };
    const std::size_t end = empties.size() + entries.size();
    for (std::size_t next = candidateFrom(machine.attempt()); next < end;) {
        const std::size_t number = std::exchange(next, candidateFrom(next + 1));
        const bool isEmpty = number < empties.size();
        const Entry& entry = isEmpty ? empties[number] : entries[number - empties.size()];
        if (!mayUnify(store, machine.argument(0), entry.category))
            continue;
        if (next < end)
            machine.retryWith(next);
        const Cell rest = machine.argument(2);
        return machine.unifyArgument(0, store.heap().thaw(entry.category)) &&
               machine.unifyArgument(
                   1, isEmpty ? rest : store.newList({{atom(machine, entry.word)}}, rest));
    }
    return false;
}

} // namespace

Native entrySupplier(const Lexicon& lexicon, const EntryIndex* index) {
    return [&lexicon, index](Machine& machine) {
        return findEntry(machine, lexicon.emptyCategories, lexicon.entries(), index);
    };
}

} // namespace gramwright
