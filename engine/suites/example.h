#pragma once

// A sentence as linguists write it down:
//
//     (12) b. *"The foxes sleeps." (Smith 1999: 4)   % agreement
//
// Several of these signs could also be words. Where the grammar has them, they are.

#include "engine/suites/suite_reader.h"

namespace gramwright {

/// What a grammar makes of a stretch of text. Without a grammar, every question is answered no.
class Familiarity {
public:
    explicit Familiarity(const GrammarWords& words) : m_words(words) {}

    bool hasWord(std::string_view token) const { return m_words && m_words(token); }
    bool knowsAll(std::string_view text) const;
    bool knowsMost(std::string_view text) const;
    bool lacksSome(std::string_view text) const { return count(text).unknown > 0; }
    bool lacksMost(std::string_view text) const;

private:
    struct Count {
        std::size_t known = 0;
        std::size_t unknown = 0;
    };
    Count count(std::string_view text) const;

    const GrammarWords& m_words;
};

/// Its views point into the text that it was read from.
struct Example {
    struct Ambiguity {
        std::string_view part;
        std::string message;
    };

    std::string_view sentence;
    std::optional<std::string_view> count; ///< The digits of a final `(2)`.
    bool isNumbered = false;
    bool isStarred = false;
    std::string doubt;
    std::string_view quote; ///< The mark that opened it, if the whole stood in quotes.
    std::vector<Ambiguity> ambiguities;

    bool isMarked() const { return isNumbered || isStarred || !doubt.empty() || count; }
    /// Takes a mark such as `??`, or a word such as "no". False if the text is neither.
    bool judge(std::string_view text);
};

Example readExample(std::string_view text, const Familiarity& grammar);

/// Without the zeros before it. Nothing unless the text is all digits.
std::optional<std::string_view> digitsIn(std::string_view text);
/// Whether it ends in a full stop, a question mark or the like, perhaps before a closing quote.
bool endsSentence(std::string_view text);
bool hasSeveralWords(std::string_view text);

} // namespace gramwright
