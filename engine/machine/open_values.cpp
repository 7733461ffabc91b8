#include "engine/machine/open_values.h"

#include "engine/machine/store.h"

#include <algorithm>

namespace gramwright {

namespace {

bool comesBefore(Cell a, Cell b) {
    return a.bits() < b.bits();
}

std::vector<Cell> recordCells(std::vector<Attribute> attributes, std::optional<Symbol> closedType) {
    std::ranges::sort(attributes, {}, &Attribute::name);
    std::vector<Cell> cells{Cell::record(static_cast<std::uint32_t>(2 * attributes.size() + 1)),
                            closedType ? Cell::atom(*closedType) : Cell::integer(0)};
    for (const Attribute& attribute : attributes)
        cells.insert(cells.end(), {Cell::atom(attribute.name), attribute.value});
    return cells;
}

std::vector<Cell> setCells(AtomSet set) {
    std::ranges::sort(set.atoms, comesBefore);
    set.atoms.erase(std::ranges::unique(set.atoms).begin(), set.atoms.end());
    if (!set.excludes && set.atoms.size() == 1)
        return set.atoms;
    set.atoms.insert(set.atoms.begin(),
                     {Cell::atomSet(static_cast<std::uint32_t>(set.atoms.size() + 1)),
                      Cell::integer(set.excludes ? 1 : 0)});
    return set.atoms;
}

Cell place(Heap& heap, std::span<const Cell> cells) {
    const Address first = heap.allocate(static_cast<std::uint32_t>(cells.size()));
    copyFew(cells, &heap[first]);
    return heap.handle(first);
}

Frozen asBlock(std::vector<Cell> cells) {
    if (cells[0].isRoot())
        cells.insert(cells.begin(), Cell::ref(2));
    return cells;
}

/// Calls `visit` for each feature of either record, with the addresses of its name in each, or 0.
template <typename Visit>
void mergeFeatures(const Heap& heap, Value a, Value b, Visit visit) {
    const Address leftEnd = a.at + static_cast<Address>(a.cell.size());
    const Address rightEnd = b.at + static_cast<Address>(b.cell.size());
    for (Address left = a.at + 2, right = b.at + 2; left < leftEnd || right < rightEnd;) {
        const bool isInLeft =
            left < leftEnd && (right >= rightEnd || !comesBefore(heap[right], heap[left]));
        const bool isInRight =
            right < rightEnd && (left >= leftEnd || !comesBefore(heap[left], heap[right]));
        visit(isInLeft ? left : 0, isInRight ? right : 0);
        left += isInLeft ? 2 : 0;
        right += isInRight ? 2 : 0;
    }
}

} // namespace

bool AtomSet::allows(Cell atom) const {
    return (atom.is(Tag::Atom) || atom.is(Tag::Integer)) && atom != Cell::atom("[]"_sym) &&
           (std::ranges::find(atoms, atom) == atoms.end()) == excludes;
}

AtomSet AtomSet::intersection(const AtomSet& other) const {
    AtomSet both{.excludes = excludes && other.excludes};
    if (both.excludes) {
        std::ranges::set_union(atoms, other.atoms, std::back_inserter(both.atoms), comesBefore);
    } else {
        std::ranges::copy_if(excludes ? other.atoms : atoms, std::back_inserter(both.atoms),
                             [&](Cell atom) { return allows(atom) && other.allows(atom); });
    }
    return both;
}

Cell newRecord(Heap& heap, std::vector<Attribute> attributes, std::optional<Symbol> closedType) {
    return place(heap, recordCells(std::move(attributes), closedType));
}

Cell newAtomSet(Heap& heap, AtomSet set) {
    return place(heap, setCells(std::move(set)));
}

Frozen frozenRecord(std::vector<Symbol> names, std::optional<Symbol> closedType) {
    std::vector<Attribute> attributes(names.size());
    std::ranges::transform(names, attributes.begin(), [](Symbol name) {
        return Attribute{name, Cell::variable()};
    });
    return asBlock(recordCells(std::move(attributes), closedType));
}

Frozen frozenAtomSet(AtomSet set) {
    return asBlock(setCells(std::move(set)));
}

Frozen withOpenValuesSorted(Frozen frozen) {
    for (std::size_t index = 0, end = frozen.size(); index < end; ++index) {
        const Cell header = frozen[index];
        if (header.is(Tag::AtomSet))
            std::ranges::sort(std::span(frozen).subspan(index + 2, header.size() - 1), comesBefore);
        if (!header.is(Tag::Record))
            continue;
        // Other cells may point at its values, so those stay where they are.
        std::vector<Attribute> attributes;
        for (std::size_t name = index + 2; name < index + header.size(); name += 2)
            attributes.push_back(
                {frozen[name].symbol(), Cell::ref(static_cast<Address>(name + 2))});
        std::vector<Cell> sorted = recordCells(std::move(attributes), std::nullopt);
        sorted[0] =
            std::exchange(frozen[index], Cell::ref(static_cast<Address>(frozen.size() + 1)));
        sorted[1] = frozen[index + 1];
        frozen.insert(frozen.end(), sorted.begin(), sorted.end());
    }
    return frozen;
}

std::vector<Attribute> attributesOf(const Heap& heap, Value record) {
    std::vector<Attribute> attributes;
    attributes.reserve(record.cell.size() / 2);
    const Address end = record.at + static_cast<Address>(record.cell.size());
    for (Address at = record.at + 2; at < end; at += 2)
        attributes.push_back({heap[at].symbol(), Cell::ref(at + 1)});
    return attributes;
}

std::optional<Symbol> closedTypeOf(const Heap& heap, Value record) {
    const Cell type = heap[record.at + 1];
    return type.is(Tag::Atom) ? std::optional(type.symbol()) : std::nullopt;
}

AtomSet atomsOf(const Heap& heap, Value set) {
    const Cell* const cells = &heap[set.at + 1];
    return {{cells + 1, cells + set.cell.size()}, cells[0].integer() == 1};
}

/// `open` is a record or an atom set, and `other` is any other value.
bool Store::unifyOpen(Value open, Value other) {
    if (other.cell.is(Tag::Variable)) {
        bind(other, Cell::ref(open.at));
        return true;
    }
    if (open.cell.is(Tag::Record))
        return other.cell.is(Tag::Record) ? unifyRecords(open, other) : clash(open, other);
    const AtomSet set = atomsOf(m_heap, open);
    if (!other.cell.is(Tag::AtomSet)) {
        if (!set.allows(other.cell))
            return clash(open, other);
        bindToTerm(open, other);
        return true;
    }
    const AtomSet otherSet = atomsOf(m_heap, other);
    const AtomSet both = set.intersection(otherSet);
    if (!both.excludes && both.atoms.empty())
        return clash(open, other);
    if (both == otherSet)
        std::swap(open, other);
    else if (both != set)
        bind(open, newAtomSet(m_heap, both));
    bind(other, Cell::ref(open.at));
    return true;
}

bool Store::unifyRecords(Value a, Value b) {
    std::uint32_t size = 1;
    mergeFeatures(m_heap, a, b, [&](Address, Address) { size += 2; });

    const Cell type = m_heap[m_heap[a.at + 1].is(Tag::Atom) ? a.at + 1 : b.at + 1];
    const auto isResult = [&](Value side) {
        return side.cell.size() == size && m_heap[side.at + 1] == type;
    };
    for (const Value side : {a, b}) {
        if (m_heap[side.at + 1].is(Tag::Atom) && !isResult(side))
            return clash(a, b);
    }

    Address result = isResult(b) ? b.at : 0;
    if (result == 0 && isResult(a))
        result = a.at;
    Address next = 0;
    if (result == 0) {
        result = m_heap.allocate(size + 1);
        m_heap[result] = Cell::record(size);
        m_heap[result + 1] = type;
        next = result + 2;
    }
    mergeFeatures(m_heap, a, b, [&](Address left, Address right) {
        if (left != 0 && right != 0)
            m_tasks.push({left + 1, right + 1, 1});
        if (next != 0) {
            const Address from = left != 0 ? left : right;
            m_heap[next++] = m_heap[from];
            m_heap[next++] = Cell::ref(from + 1);
        }
    });
    for (const Value side : {a, b}) {
        if (side.at != result)
            bind(side, Cell::ref(result));
    }
    return true;
}

} // namespace gramwright
