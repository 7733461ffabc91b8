// Subsumption as a search for a map from the general value's roots to values in the specific one
// that keeps types, features and identity (Carpenter 1992, chapter 3). There is at most one such
// map, so one walk decides it.

#include "engine/machine/comparison.h"
#include "engine/machine/open_values.h"

namespace gramwright {

namespace {

class Mapping {
public:
    explicit Mapping(Store& store) : m_store(store), m_trial(store) {}

    bool map(Cell general, Cell specific) {
        m_waiting.emplace_back(general, specific);
        while (!m_waiting.empty()) {
            const auto [from, to] = m_waiting.back();
            m_waiting.pop_back();
            if (!mapValue(m_store.deref(from), m_store.deref(to)))
                return false;
        }
        return true;
    }

    /// Whether what hangs on the general value holds of the specific one too.
    bool keepsSuspensions() {
        std::vector<Cell> generalGoals;
        std::vector<Cell> specificGoals;
        for (const Image& image : m_images) {
            for (const Store::Suspension& each : m_store.waiting(image.root.cell.watchers()))
                generalGoals.push_back(each.goal);
        }
        if (generalGoals.empty())
            return true;
        for (const Image& image : m_images) {
            m_store.heap().set(image.root.at, image.value);
            if (const Cell cell = m_store.deref(image.value).cell; cell.isRoot()) {
                for (const Store::Suspension& each : m_store.waiting(cell.watchers()))
                    specificGoals.push_back(each.goal);
            }
        }
        return std::ranges::all_of(generalGoals, [&](Cell goal) {
            if (m_store.isInequation(goal))
                return !m_store.unifiable(m_store.argument(goal, 0), m_store.argument(goal, 1));
            return std::ranges::any_of(specificGoals,
                                       [&](Cell other) { return m_store.identical(goal, other); });
        });
    }

private:
    struct Image {
        Value root;
        Cell value;
    };

    bool mapValue(Value general, Value specific) {
        const Cell cell = general.cell;
        if (cell.is(Tag::Visited))
            return m_store.identical(m_images[static_cast<std::size_t>(cell.address())].value,
                                     specific.handle());
        if (cell.tag() >= Tag::Atom)
            return cell == specific.cell;
        if (cell.isTyped()) {
            const TypeId type = Store::typeOf(specific.cell);
            if (type == noType || !m_store.signature().subsumes(cell.type(), type))
                return false;
        }
        if (cell.isOpen() && !mapOpen(general, specific))
            return false;
        const Store::Parts parts = m_store.partsOf(general);
        if (parts.count > 0)
            specific = m_store.expanded(specific);
        if (cell.isRoot()) {
            m_store.heap().set(general.at,
                               Cell::pointer(Tag::Visited, static_cast<Address>(m_images.size())));
            m_images.push_back({general, specific.handle()});
            if (cell.is(Tag::Node))
                mapFeatures(general, specific);
            return true;
        }
        if (cell.tag() != specific.cell.tag() ||
            (cell.is(Tag::Compound) && m_store.functorOf(cell) != m_store.functorOf(specific.cell)))
            return false;
        const Address first = m_store.partsOf(specific).first;
        if (!m_mappedTerms.hasSeen(parts.first, first)) {
            for (Address index = 0; index < static_cast<Address>(parts.count); ++index)
                m_waiting.emplace_back(Cell::ref(parts.first + index), Cell::ref(first + index));
        }
        return true;
    }

    bool mapOpen(Value general, Value specific) {
        const Heap& heap = m_store.heap();
        if (general.cell.is(Tag::AtomSet)) {
            const AtomSet set = atomsOf(heap, general);
            if (!specific.cell.is(Tag::AtomSet))
                return set.allows(specific.cell);
            const AtomSet subset = atomsOf(heap, specific);
            return set.intersection(subset) == subset;
        }
        const std::optional<Symbol> type = closedTypeOf(heap, general);
        if (!specific.cell.is(Tag::Record) || (type && type != closedTypeOf(heap, specific)))
            return false;
        return std::ranges::all_of(attributesOf(heap, general), [&](const Attribute& each) {
            const Address value = findAttribute(heap, specific, each.name);
            m_waiting.emplace_back(each.value, Cell::ref(value));
            return value != 0;
        });
    }

    void mapFeatures(Value general, Value specific) {
        const Signature& signature = m_store.signature();
        Address cell = general.at;
        for (const Signature::Appropriate& each : signature.type(general.cell.type()).features) {
            const std::uint32_t offset = signature.offset(specific.cell.type(), each.feature);
            m_waiting.emplace_back(Cell::ref(++cell),
                                   Cell::ref(specific.at + static_cast<Address>(offset)));
        }
    }

    Store& m_store;
    Store::Trial m_trial;
    std::vector<std::pair<Cell, Cell>> m_waiting;
    std::vector<Image> m_images;
    PairMemory m_mappedTerms;
};

} // namespace

bool subsumes(Store& store, Cell general, Cell specific) {
    Mapping mapping(store);
    return mapping.map(general, specific) && mapping.keepsSuspensions();
}

} // namespace gramwright
