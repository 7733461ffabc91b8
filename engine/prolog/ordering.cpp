// Comparing and sorting by the standard order of terms.

#include "engine/prolog/builtins.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/terms.h"

namespace gramwright {

namespace {

std::strong_ordering order(Machine& machine, std::uint32_t first) {
    return compareTerms(machine, machine.argument(first), machine.argument(first + 1));
}

bool compare(Machine& machine) {
    const std::strong_ordering result = order(machine, 1);
    const Symbol unlessEqual = result < 0 ? "<"_sym : ">"_sym;
    return machine.unifyArgument(0, Cell::atom(result == 0 ? "="_sym : unlessEqual));
}

enum class Sorting : std::uint8_t { AsSet, KeepingEquals, ByKey };

bool sort(Machine& machine, Sorting sorting) {
    Store& store = machine.store();
    std::vector<Cell> items = itemsOf(machine, machine.argument(0));
    for (const Cell item : items) {
        if (sorting == Sorting::ByKey && !store.isCompound(item, "-"_sym, 2))
            raiseTypeError(machine, "pair", item);
    }
    std::ranges::stable_sort(
        items, [&](Cell a, Cell b) { return compareTerms(machine, a, b) < 0; },
        [&](Cell item) { return sorting == Sorting::ByKey ? store.argument(item, 0) : item; });
    if (sorting == Sorting::AsSet) {
        const auto areEqual = [&](Cell a, Cell b) { return compareTerms(machine, a, b) == 0; };
        items.erase(std::ranges::unique(items, areEqual).begin(), items.end());
    }
    return machine.unifyArgument(1, store.newList(items));
}

} // namespace

void defineOrdering(Builtins& builtins) {
    builtins.reserve("==", 2, [](Machine& m) { return order(m, 0) == 0; });
    builtins.reserve("\\==", 2, [](Machine& m) { return order(m, 0) != 0; });
    builtins.reserve("@<", 2, [](Machine& m) { return order(m, 0) < 0; });
    builtins.reserve("@>", 2, [](Machine& m) { return order(m, 0) > 0; });
    builtins.reserve("@=<", 2, [](Machine& m) { return order(m, 0) <= 0; });
    builtins.reserve("@>=", 2, [](Machine& m) { return order(m, 0) >= 0; });
    builtins.reserve("compare", 3, compare);
    builtins.offer("sort", 2, [](Machine& m) { return sort(m, Sorting::AsSet); });
    builtins.offer("msort", 2, [](Machine& m) { return sort(m, Sorting::KeepingEquals); });
    builtins.offer("keysort", 2, [](Machine& m) { return sort(m, Sorting::ByKey); });
}

} // namespace gramwright
