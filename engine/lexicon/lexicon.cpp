#include "engine/lexicon/lexicon.h"

namespace gramwright {

const std::string& baseWordOf(std::span<const Entry> entries, std::size_t number) {
    while (number > 0 && !entries[number].lexicalRules.empty() &&
           entries[number - 1].written == entries[number].written)
        --number;
    return entries[number].word;
}

void Lexicon::add(Entry entry) {
    m_spelling.reset();
    m_words[entry.word].push_back(static_cast<std::uint32_t>(m_entries.size()));
    m_entries.push_back(std::move(entry));
}

void Lexicon::remove(std::span<const std::uint32_t> numbers) {
    std::vector<Entry> old = std::exchange(m_entries, {});
    m_spelling.reset();
    m_words.clear();
    for (std::uint32_t number = 0; number < old.size(); ++number) {
        if (std::ranges::find(numbers, number) == numbers.end())
            add(std::move(old[number]));
    }
}

std::uint32_t Lexicon::addWritten(WrittenEntry entry) {
    writtenEntries.push_back(std::move(entry));
    return static_cast<std::uint32_t>(writtenEntries.size() - 1);
}

std::vector<std::string_view> Lexicon::words() const {
    std::vector<std::string_view> words(m_words.size());
    std::ranges::transform(m_words, words.begin(),
                           [](const auto& word) { return std::string_view(word.first); });
    std::ranges::sort(words);
    return words;
}

std::span<const std::uint32_t> Lexicon::find(std::string_view word) const {
    const auto found = m_words.find(word);
    if (found == m_words.end())
        return {};
    return found->second;
}

} // namespace gramwright
