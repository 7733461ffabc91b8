#include "engine/grammar/lexicon.h"

namespace gramwright {

const std::string& baseWordOf(std::span<const Entry> entries, std::size_t number) {
    while (number > 0 && !entries[number].lexicalRules.empty() &&
           entries[number - 1].written == entries[number].written)
        --number;
    return entries[number].word;
}

void Lexicon::add(Entry entry) {
    m_words[entry.word].push_back(static_cast<std::uint32_t>(m_entries.size()));
    m_entries.push_back(std::move(entry));
}

void Lexicon::remove(std::span<const std::uint32_t> numbers) {
    std::vector<Entry> old = std::exchange(m_entries, {});
    m_words.clear();
    for (std::uint32_t number = 0; number < old.size(); ++number) {
        if (std::ranges::find(numbers, number) == numbers.end())
            add(std::move(old[number]));
    }
}

std::vector<Lexicon::Word> Lexicon::words() const {
    std::vector<const Index::value_type*> sorted(m_words.size());
    std::ranges::transform(m_words, sorted.begin(), [](const auto& word) { return &word; });
    std::ranges::sort(sorted, {}, &Index::value_type::first);
    std::vector<Word> words;
    words.reserve(sorted.size());
    for (const Index::value_type* const word : sorted)
        words.push_back({word->first, word->second});
    return words;
}

std::span<const std::uint32_t> Lexicon::find(std::string_view word) const {
    const auto found = m_words.find(word);
    if (found == m_words.end())
        return {};
    return found->second;
}

} // namespace gramwright
