#include "engine/lexicon/lattice.h"

#include <numeric>

namespace gramwright {

Lattice::Lattice(std::span<const std::string> words) : m_tokens(words.size() + 1) {
    for (std::uint32_t gap = 0; gap < words.size(); ++gap)
        add(gap, {gap + 1, words[gap]});
}

void Lattice::add(std::uint32_t from, Token token) {
    m_tokens.resize(std::max<std::size_t>(m_tokens.size(), token.to + 1));
    m_tokens[from].push_back(std::move(token));
}

std::string Lattice::text(std::uint32_t from, std::uint32_t to) const {
    std::vector<const Token*> onward(to - from); // By vertex: a token that leads on to `to`.
    for (std::uint32_t vertex = to; vertex-- > from;) {
        for (const Token& token : m_tokens[vertex]) {
            if (token.to == to || (token.to < to && onward[token.to - from] != nullptr))
                onward[vertex - from] = &token;
        }
    }
    std::string text;
    for (std::uint32_t at = from; at < to && onward[at - from] != nullptr;
         at = onward[at - from]->to)
        text += (at == from ? "" : " ") + onward[at - from]->text;
    return text;
}

std::vector<LexicalItem> LexicalSource::itemsFrom(const Lattice& lattice, std::uint32_t vertex) {
    std::vector<LexicalItem> items;
    for (const Lattice::Token& token : lattice.tokensFrom(vertex))
        addItems(m_lexicon.entries(), m_lexicon.find(token.text), token.to, items);
    return items;
}

std::vector<LexicalItem> LexicalSource::emptyItems() {
    std::vector<std::uint32_t> numbers(m_lexicon.emptyCategories.size());
    std::iota(numbers.begin(), numbers.end(), 0);
    std::vector<LexicalItem> items;
    addItems(m_lexicon.emptyCategories, numbers, 0, items);
    return items;
}

void LexicalSource::addItems(std::span<const Entry> entries, std::span<const std::uint32_t> numbers,
                             std::uint32_t to, std::vector<LexicalItem>& items) {
    items.reserve(items.size() + numbers.size());
    for (const std::uint32_t number : numbers)
        items.push_back({to, number, entries[number].category});
}

} // namespace gramwright
