#include "engine/generator/shapes.h"

#include "engine/machine/open_values.h"

namespace gramwright {

std::optional<Cell> attributeOf(Store& store, Cell structure, Symbol name) {
    const Cell value = store.newVariable();
    if (!store.unify(structure, newRecord(store.heap(), {{name, value}})))
        return std::nullopt;
    return value;
}

std::optional<Cell> valueAt(Store& store, Cell structure, std::span<const Symbol> path) {
    std::optional<Cell> value = structure;
    for (; value && !path.empty(); path = path.subspan(1))
        value = attributeOf(store, *value, path[0]);
    return value;
}

Shape shapeOf(const Store& store, Cell value, std::size_t most) {
    Shape shape;
    std::unordered_map<Address, Address> placeOf;
    for (std::vector<Cell> waiting{value}; !waiting.empty() && shape.size() <= most;) {
        const Value next = store.deref(waiting.back());
        waiting.pop_back();
        Store::Parts parts = store.partsOf(next);
        if (next.cell.isRoot()) {
            const auto [known, isNew] =
                placeOf.emplace(next.at, static_cast<Address>(shape.size()));
            shape.push_back(isNew ? next.cell.withWatchers(0) : Cell::ref(known->second));
            parts = {next.at + 1, isNew && next.cell.isOpen() ? next.cell.size() : 0};
        } else {
            shape.push_back(next.cell.is(Tag::Float) ? Cell::pointer(Tag::Float, 0)
                                                     : store.keyOf(next.cell));
        }
        while (parts.count > 0)
            waiting.push_back(Cell::ref(parts.first + static_cast<Address>(--parts.count)));
    }
    return shape;
}

} // namespace gramwright
