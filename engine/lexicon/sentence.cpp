#include "engine/lexicon/sentence.h"

#include "engine/reader/lexer.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

/// The items of a Prolog list of words, if the text is one.
std::optional<std::vector<std::string>> listedTokens(std::string_view text) {
    Lexer lexer(text);
    if (!lexer.next().is('['))
        return std::nullopt;
    std::vector<std::string> tokens;
    Token token = lexer.next();
    while (!token.is(']')) {
        if (token.kind >= Token::Kind::Punctuation)
            return std::nullopt;
        tokens.emplace_back(token.isName() ? token.text
                                           : text.substr(token.begin, token.end - token.begin));
        token = lexer.next();
        if (token.is(','))
            token = lexer.next();
        else if (!token.is(']'))
            return std::nullopt;
    }
    token = lexer.next();
    if (token.kind == Token::Kind::FullStop)
        token = lexer.next();
    return token.kind == Token::Kind::EndOfText ? std::optional(tokens) : std::nullopt;
}

std::vector<std::string> spacedTokens(std::string_view text) {
    std::vector<std::string> tokens(1);
    for (const std::string_view letter : splitCodePoints(text)) {
        if (!isLayout(codePointAt(letter, 0).value))
            tokens.back() += letter;
        else if (!tokens.back().empty())
            tokens.emplace_back();
    }
    if (tokens.back().empty())
        tokens.pop_back();
    return tokens;
}

/// The token without the punctuation after it, and then without that before it too.
std::array<std::string_view, 2> trimmed(std::string_view token) {
    std::size_t begin = token.size();
    std::size_t end = 0;
    for (std::size_t offset = 0; offset < token.size();) {
        const CodePoint letter = codePointAt(token, offset);
        if (!isPunctuation(letter.value)) {
            begin = std::min(begin, offset);
            end = offset + letter.bytes;
        }
        offset += letter.bytes;
    }
    return {token.substr(0, end), token.substr(0, end).substr(std::min(begin, end))};
}

/// Empty for punctuation that is no word.
std::string wordFor(const std::string& token, const WordTest& isWord) {
    const auto [withoutEnd, bare] = trimmed(token);
    for (const std::string_view spelling : {std::string_view(token), withoutEnd, bare}) {
        if (isWord(spelling))
            return std::string(spelling);
        if (std::string lower = lowerCased(spelling); isWord(lower))
            return lower;
    }
    return std::string(bare);
}

} // namespace

std::vector<std::string> wordsOf(std::string_view sentence, const WordTest& isWord) {
    const std::string text = composed(sentence);
    std::optional<std::vector<std::string>> tokens = listedTokens(text);
    if (!tokens)
        tokens = spacedTokens(text);
    std::vector<std::string> words;
    for (const std::string& token : *tokens) {
        if (std::string word = wordFor(token, isWord); !word.empty())
            words.push_back(std::move(word));
    }
    return words;
}

std::optional<std::string> unknownWords(std::span<const std::string> words,
                                        const Lexicon& lexicon) {
    constexpr std::size_t mostNamed = 10;
    std::vector<std::string_view> unknown;
    for (const std::string& word : words) {
        if (unknown.size() < mostNamed && lexicon.find(word).empty() &&
            std::ranges::find(unknown, word) == unknown.end())
            unknown.emplace_back(word);
    }
    if (unknown.empty())
        return std::nullopt;

    if (unknown.size() == 1)
        return fmt::format("the lexicon has no entry for '{}'{}", unknown[0],
                           lexicon.spelling().didYouMean(unknown[0]));
    std::string message = "the lexicon has no entry for";
    for (const std::string_view word : unknown) {
        const char* const unlessLast = word == unknown.front() ? " " : ", ";
        message += fmt::format("{}'{}'", word == unknown.back() ? " or " : unlessLast, word);
        for (const std::string_view closest : lexicon.spelling().closest(word))
            message += fmt::format(" (did you mean '{}'?)", closest);
    }
    return message;
}

} // namespace gramwright
