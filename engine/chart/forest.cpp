// An edge has as many trees as its derivations together, and a derivation the product of its
// daughters' (Billot and Lang 1989). Tree n is found by reading n as a number whose digits have
// those counts as their bases.

#include "engine/chart/forest.h"

#include <fmt/format.h>
#include <gmpxx.h>

namespace gramwright {

namespace {

std::uint64_t cappedSum(std::uint64_t a, std::uint64_t b) {
    return a > Forest::tooMany - b ? Forest::tooMany : a + b;
}

std::uint64_t cappedProduct(std::uint64_t a, std::uint64_t b) {
    return a > Forest::tooMany / b ? Forest::tooMany : a * b;
}

} // namespace

Forest::Forest(const Chart& chart, std::span<const Rule> rules)
    : m_chart(chart), m_rules(rules), m_counts(chart.size()) {}

std::uint64_t Forest::countOf(const Derivation& derivation) const {
    std::uint64_t product = 1;
    for (const EdgeId daughter : derivation.daughters)
        product = cappedProduct(product, m_counts[daughter]);
    return product;
}

std::uint64_t Forest::count(EdgeId edge) {
    struct Visit {
        EdgeId edge = 0;
        const Derivation* derivation = nullptr;
        std::uint64_t sum = 0;
    };
    if (m_counts[edge] != 0)
        return m_counts[edge];
    std::vector<Visit> path{{edge, &m_chart[edge].derivation}};
    while (!path.empty()) {
        Visit& visit = path.back();
        if (visit.derivation == nullptr) {
            m_counts[visit.edge] = visit.sum;
            m_counted.push_back(visit.edge);
            path.pop_back();
            continue;
        }
        const std::span<const EdgeId> daughters = visit.derivation->daughters;
        const auto uncounted =
            std::ranges::find(daughters, 0U, [&](EdgeId id) { return m_counts[id]; });
        if (uncounted == daughters.end()) {
            visit.sum = cappedSum(visit.sum, countOf(*visit.derivation));
            visit.derivation = visit.derivation->next;
        } else if (path.size() <= m_chart.size()) { // A longer path is going round a cycle.
            path.push_back({*uncounted, &m_chart[*uncounted].derivation});
        } else {
            throw LimitReached(fmt::format(
                "there is no end to the readings: the rule '{}' derives an edge from itself",
                m_rules[visit.derivation->source].name));
        }
    }
    return m_counts[edge];
}

std::string Forest::exactCount(std::span<const EdgeId> edges) {
    std::uint64_t capped = 0;
    for (const EdgeId edge : edges)
        capped = cappedSum(capped, count(edge));
    if (capped != tooMany)
        return std::to_string(capped);

    std::vector<mpz_class> counts(m_chart.size());
    for (const EdgeId edge : m_counted) {
        for (const Derivation* each = &m_chart[edge].derivation; each != nullptr;
             each = each->next) {
            mpz_class product = 1;
            for (const EdgeId daughter : each->daughters)
                product *= counts[daughter];
            counts[edge] += product;
        }
    }
    mpz_class sum = 0;
    for (const EdgeId edge : edges)
        sum += counts[edge];
    return sum.get_str();
}

Unpacked Forest::unpack(EdgeId edge, std::uint64_t number) {
    struct Task {
        EdgeId edge = 0;
        std::uint64_t number = 0;
        std::uint32_t from = 0;
        std::size_t mother = 0;
    };
    if (number > 0)
        count(edge);
    Unpacked tree;
    std::vector<Task> tasks{{edge, number, m_chart[edge].from}};
    while (!tasks.empty()) {
        Task task = tasks.back();
        tasks.pop_back();
        const Edge& current = m_chart[task.edge];
        const Derivation* derivation = &current.derivation;
        for (; task.number > 0 && task.number >= countOf(*derivation);
             derivation = derivation->next)
            task.number -= countOf(*derivation);

        const std::size_t node = tree.nodes.size();
        std::uint32_t end = task.from + (current.to - current.from);
        tree.nodes.push_back({task.edge, derivation, task.from, end, task.mother, {}});
        if (node > 0)
            tree.nodes[task.mother].daughters.push_back(node);
        for (auto daughter = derivation->daughters.rbegin();
             daughter != derivation->daughters.rend(); ++daughter) {
            const std::uint64_t base = task.number == 0 ? 1 : m_counts[*daughter];
            end -= m_chart[*daughter].to - m_chart[*daughter].from;
            tasks.push_back({*daughter, task.number % base, end, node});
            task.number /= base;
        }
    }
    return tree;
}

std::vector<bool> Forest::reachableFrom(std::span<const EdgeId> edges) const {
    std::vector<bool> isReached(m_chart.size());
    std::vector<EdgeId> waiting(edges.begin(), edges.end());
    while (!waiting.empty()) {
        const EdgeId edge = waiting.back();
        waiting.pop_back();
        if (isReached[edge])
            continue;
        isReached[edge] = true;
        for (const Derivation* each = &m_chart[edge].derivation; each != nullptr; each = each->next)
            waiting.insert(waiting.end(), each->daughters.begin(), each->daughters.end());
    }
    return isReached;
}

std::optional<TreeNumbering::Place> TreeNumbering::find(Forest& forest, std::span<const EdgeId> row,
                                                        std::uint64_t number) {
    while (m_firstOf.back() <= number && m_firstOf.size() <= row.size()) {
        const std::uint64_t trees = forest.count(row[m_firstOf.size() - 1]);
        m_firstOf.push_back(m_firstOf.back() + std::min(trees, Forest::tooMany - m_firstOf.back()));
    }
    if (m_firstOf.back() <= number)
        return std::nullopt;
    const auto first = std::ranges::upper_bound(m_firstOf, number) - 1;
    return Place{static_cast<std::size_t>(first - m_firstOf.begin()), number - *first};
}

} // namespace gramwright
