#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace gramwright {

/// Integers have 60 bits, which is what a cell of the machine holds.
inline constexpr std::int64_t maxInteger = (std::int64_t{1} << 59) - 1;

struct Token {
    enum class Kind : std::uint8_t {
        Name,
        QuotedName,
        Variable,
        Integer,
        Float,
        String,
        Punctuation, ///< One of ( ) [ ] { } , |
        FullStop,
        Comment,
        Invalid, ///< The text says what is wrong.
        EndOfText,
    };

    Kind kind = Kind::EndOfText;
    bool followsLayout = false;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    /// Without quotes and escapes, and with accents composed. It lives as long as the lexer.
    std::string_view text;
    std::int64_t integer = 0;
    double real = 0;

    bool is(char punctuation) const { return kind == Kind::Punctuation && text[0] == punctuation; }
    bool isName() const { return kind == Kind::Name || kind == Kind::QuotedName; }
    bool isNumber() const { return kind == Kind::Integer || kind == Kind::Float; }
    bool opens() const { return is('(') || is('[') || is('{'); }
    bool opensArguments() const { return is('(') && !followsLayout; }
    bool closes() const { return is(')') || is(']') || is('}'); }
    bool ends() const { return kind == Kind::FullStop || kind == Kind::EndOfText; }
    /// Without quotes.
    bool isOneOf(std::initializer_list<std::string_view> names) const {
        return kind == Kind::Name && std::ranges::find(names, text) != names.end();
    }
};

/// Whether a character belongs to names such as `=..` and `--->`.
bool isSymbolCharacter(char32_t value);

/// Splits UTF-8 text into Prolog tokens. It never gives up: a fault is one Invalid token.
class Lexer {
public:
    explicit Lexer(std::string_view text) : m_text(text) {}

    Token next();

private:
    char peek(std::size_t ahead = 0) const;
    template <typename Predicate>
    void skipWhile(Predicate accepts);

    Token token(Token::Kind kind) const;
    Token token(Token::Kind kind, std::string text);
    Token scan();
    Token scanBlockComment();
    Token scanName(Token::Kind kind);
    Token scanNumber();
    Token scanCharacterCode();
    Token scanInteger(std::size_t digitsBegin, int base);
    bool closesOnLaterLine(char quote) const;
    Token scanQuoted(char quote);
    bool scanEscape(std::string& text);

    std::string_view m_text;
    std::size_t m_begin = 0;
    std::size_t m_offset = 0;
    std::deque<std::string> m_ownTexts;
};

/// Hands on the tokens of each statement, with its full stop, and each comment apart from those.
void forEachStatement(std::string_view text,
                      const std::function<void(std::span<const Token>)>& onStatement,
                      const std::function<void(const Token&)>& onComment);

} // namespace gramwright
