#include "widgets/tree/constituents.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace gramwright {

Constituent Constituent::of(const Tree::Node& node) {
    return {node.from, node.to, node.label, node.name, node.source.line};
}

std::vector<std::size_t> nodesLacking(const Tree& tree, const Tree& other) {
    std::set<Constituent> theirs;
    for (const Tree::Node& node : other.nodes)
        theirs.insert(Constituent::of(node));
    std::vector<std::size_t> lacking;
    for (std::size_t node = 0; node < tree.nodes.size(); ++node) {
        if (!theirs.contains(Constituent::of(tree.nodes[node])))
            lacking.push_back(node);
    }
    return lacking;
}

void Discriminants::add(const Tree& reading) {
    for (const Tree::Node& node : reading.nodes) {
        std::vector<std::size_t>& readings = m_readingsWith[Constituent::of(node)];
        if (readings.empty() || readings.back() != m_readingCount)
            readings.push_back(m_readingCount);
    }
    ++m_readingCount;
}

void Discriminants::choose(const Constituent& constituent, std::optional<bool> wanted) {
    if (wanted)
        m_choices[constituent] = *wanted;
    else
        m_choices.erase(constituent);
}

std::vector<std::size_t> Discriminants::remaining() const {
    std::vector<std::size_t> kept;
    for (std::size_t reading = 0; reading < m_readingCount; ++reading) {
        const auto agrees = [&](const std::pair<const Constituent, bool>& choice) {
            return std::ranges::binary_search(m_readingsWith.at(choice.first), reading) ==
                   choice.second;
        };
        if (std::ranges::all_of(m_choices, agrees))
            kept.push_back(reading);
    }
    return kept;
}

std::vector<Discriminants::Row> Discriminants::rows() const {
    const std::vector<std::size_t> kept = remaining();
    std::vector<bool> isKept(m_readingCount);
    for (const std::size_t reading : kept)
        isKept[reading] = true;

    std::vector<Row> result;
    for (const auto& [constituent, readings] : m_readingsWith) {
        const auto count = static_cast<std::size_t>(
            std::ranges::count_if(readings, [&](std::size_t reading) { return isKept[reading]; }));
        if (const auto choice = m_choices.find(constituent); choice != m_choices.end())
            result.push_back({constituent, count, choice->second});
        else if (count > 0 && count < kept.size())
            result.push_back({constituent, count});
    }
    std::ranges::stable_sort(result, {}, [](const Row& row) {
        return std::tuple(!row.wanted.has_value(), row.constituent.from - row.constituent.to);
    });
    return result;
}

} // namespace gramwright
