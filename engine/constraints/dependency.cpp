#include "engine/constraints/dependency.h"

#include "engine/machine/open_values.h"

#include <numeric>
#include <unordered_set>

namespace gramwright::constraints {

namespace {

class FootprintWalk {
public:
    FootprintWalk(const Store& store, Literal& literal) : m_store(store), m_literal(literal) {}

    void follow(Cell argument, const Component::Part& part) {
        Value value = m_store.deref(argument);
        const std::span<const Symbol> labels = part.path.labels();
        for (std::size_t index = 0; index < labels.size(); ++index) {
            if (!value.cell.isRoot())
                return; // The part for this prefix has taken all of it.
            const Address next = value.cell.is(Tag::Record)
                                     ? findAttribute(m_store.heap(), value, labels[index])
                                     : 0;
            if (next == 0)
                return m_literal.touches.push_back({value.at, part.path.from(index), part.reach});
            m_literal.labelsRead.push_back(next);
            value = m_store.deref(Cell::ref(next));
        }
        if (value.cell.is(Tag::Variable) || (value.cell.isRoot() && part.reach == Reach::Record))
            return m_literal.touches.push_back({value.at, {}, part.reach});
        m_literal.isBound = true;
        takeWhole(value.handle());
    }

private:
    void takeWhole(Cell cell) {
        for (std::vector<Cell> waiting{cell}; !waiting.empty(); ++m_literal.size) {
            const Value value = m_store.deref(waiting.back());
            waiting.pop_back();
            const Store::Parts parts = m_store.partsOf(value);
            if (parts.count > 0 && !m_seen.insert(parts.first).second)
                continue;
            if (value.cell.isRoot())
                m_literal.touches.push_back({value.at, {}, Reach::Whole});
            for (auto index = static_cast<Address>(parts.count); index-- > 0;)
                waiting.push_back(Cell::ref(parts.first + index));
        }
    }

    const Store& m_store;
    Literal& m_literal;
    std::unordered_set<Address> m_seen;
};

/// Calls `visit` with the numbers of literals that can bind the same thing, often enough to link
/// all that do.
template <typename Visit>
void forEachConflict(std::span<const Literal> literals, Visit visit) {
    std::vector<std::pair<const Literal::Touch*, std::size_t>> touches;
    for (std::size_t index = 0; index < literals.size(); ++index) {
        for (const Literal::Touch& touch : literals[index].touches)
            touches.emplace_back(&touch, index);
    }
    std::ranges::sort(touches, [](const auto& left, const auto& right) {
        const Literal::Touch& a = *left.first;
        const Literal::Touch& b = *right.first;
        if (a.root != b.root)
            return a.root < b.root;
        return a.path == b.path ? a.reach < b.reach : a.path < b.path;
    });
    const Literal::Touch* whole = nullptr;
    std::size_t owner = 0;
    for (const auto& [touch, index] : touches) {
        if (whole != nullptr && whole->root == touch->root && touch->path.startsWith(whole->path))
            visit(owner, index);
        else if (touch->reach == Reach::Whole)
            std::tie(whole, owner) = std::pair(touch, index);
    }
}

} // namespace

Literal::Literal(const Store& store, const Predicates& predicates, Cell literal)
    : term(literal), predicate(&predicates.of(store, literal)) {
    FootprintWalk walk(store, *this);
    for (std::uint32_t place = 0; place < predicate->components.size(); ++place) {
        for (const Component::Part& part : predicate->components[place].parts())
            walk.follow(store.argument(literal, place), part);
    }
    if (!isBound)
        forEachConflict({this, 1}, [this](std::size_t, std::size_t) { isBound = true; });
}

std::vector<Literal> literalsOf(const Store& store, const Predicates& predicates,
                                std::span<const Cell> conjunction) {
    std::vector<Literal> literals;
    literals.reserve(conjunction.size());
    for (std::size_t index = 0; index < conjunction.size(); ++index)
        literals.emplace_back(store, predicates, conjunction[index]).index = index;
    return literals;
}

std::vector<Group> groupsOf(std::vector<Literal> literals) {
    std::vector<std::size_t> leaders(literals.size());
    std::iota(leaders.begin(), leaders.end(), 0);
    const auto leaderOf = [&](std::size_t index) {
        while (leaders[index] != index)
            index = std::exchange(leaders[index], leaders[leaders[index]]);
        return index;
    };
    if (literals.size() > 1) {
        forEachConflict(literals, [&](std::size_t a, std::size_t b) {
            const auto [first, second] = std::minmax({leaderOf(a), leaderOf(b)});
            leaders[second] = first;
        });
    }
    std::vector<Group> groups(literals.size());
    for (std::size_t index = 0; index < literals.size(); ++index)
        groups[leaderOf(index)].push_back(std::move(literals[index]));
    std::erase_if(groups, [](const Group& group) { return group.empty(); });
    return groups;
}

bool isModular(const Group& group) {
    return group.size() == 1 && !group[0].isBound && group[0].predicate->isSatisfiable;
}

bool isModular(const Store& store, const Predicates& predicates,
               std::span<const Cell> conjunction) {
    std::vector<Literal> literals;
    for (const Cell term : conjunction) {
        const Literal& literal = literals.emplace_back(store, predicates, term);
        if (literal.isBound || !literal.predicate->isSatisfiable)
            return false;
    }
    return groupsOf(std::move(literals)).size() == conjunction.size();
}

} // namespace gramwright::constraints
