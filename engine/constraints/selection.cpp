#include "engine/constraints/selection.h"

namespace gramwright::constraints {

namespace {

/// Unfolding such a literal uses up structure, where unfolding another only makes more.
bool consumes(const Store& store, const Literal& literal) {
    const Predicate& predicate = *literal.predicate;
    if (!literal.isBound)
        return false;
    for (std::uint32_t place = 0; place < predicate.functor.arity; ++place) {
        if (predicate.isMatched[place] &&
            !store.deref(store.argument(literal.term, place)).cell.is(Tag::Variable))
            return true;
    }
    return !predicate.isRecursive;
}

} // namespace

std::vector<std::int64_t> activations(const Store& store, std::span<const Literal> literals) {
    std::unordered_map<Address, int> occurrences;
    for (const Literal& literal : literals) {
        for (const Literal::Touch& touch : literal.touches)
            occurrences[touch.root] += touch.path.isEmpty() ? 1 : 0;
    }
    std::vector<std::int64_t> values;
    for (const Literal& literal : literals) {
        const Predicate& predicate = *literal.predicate;
        std::int64_t constants = 0;
        std::int64_t complexTerms = 0;
        for (std::uint32_t place = 0; place < predicate.functor.arity; ++place) {
            const Cell cell = store.deref(store.argument(literal.term, place)).cell;
            if (cell.is(Tag::Compound) || cell.is(Tag::Record))
                ++complexTerms;
            else if (!cell.is(Tag::Variable))
                ++constants;
        }
        // A variable that occurs once is no dependency. Counting it would also have the paper's
        // own example begin with append/3, where the paper begins with member/2.
        const std::int64_t variables =
            std::ranges::count_if(literal.touches, [&](const Literal::Touch& touch) {
                return touch.path.isEmpty() && occurrences[touch.root] > 1 &&
                       store.heap()[touch.root].is(Tag::Variable);
            });
        const auto rules =
            static_cast<std::int64_t>(predicate.clauses.size() - predicate.unitClauses);
        values.push_back(3 * constants + 2 * complexTerms + variables - rules -
                         (predicate.isRecursive ? 2 : 0) + (rules == 0 ? 3 : 0));
    }
    return values;
}

std::size_t chooseLiteral(Store& store, std::span<const Literal> literals, Strategy strategy) {
    if (literals.size() == 1)
        return 0;
    const std::vector<std::int64_t> values = activations(store, literals);
    std::vector<std::tuple<bool, std::uint32_t, std::int64_t>> ranks;
    for (std::size_t index = 0; index < literals.size(); ++index) {
        const Literal& literal = literals[index];
        if (matchingClauses(store, *literal.predicate, literal.term, 1).empty())
            return index;
        const bool isEligible =
            strategy == Strategy::Oldest || consumes(store, literal) ||
            (strategy == Strategy::OldestPromising && !literal.predicate->isRecursive);
        ranks.emplace_back(isEligible, strategy == Strategy::Activation ? 0 : literal.age,
                           values[index]);
    }
    return static_cast<std::size_t>(std::ranges::max_element(ranks) - ranks.begin());
}

std::vector<const HornClause*> matchingClauses(Store& store, const Predicate& predicate,
                                               Cell literal, std::size_t most) {
    std::vector<const HornClause*> matching;
    for (const HornClause& clause : predicate.clauses) {
        if (!clause.mayMatch(store, literal))
            continue;
        const Store::Trial trial(store);
        if (clause.resolve(store, literal))
            matching.push_back(&clause);
        if (matching.size() == most)
            break;
    }
    return matching;
}

} // namespace gramwright::constraints
