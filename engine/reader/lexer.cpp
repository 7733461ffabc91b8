#include "engine/reader/lexer.h"

#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <vector>

namespace gramwright {

namespace {

using Kind = Token::Kind;

constexpr char32_t firstNonAscii = 0x80;
constexpr char32_t lastCodePoint = 0x10FFFF;

bool isDigit(char32_t value) {
    return value >= '0' && value <= '9';
}

bool isDigitOfBase(char32_t value, int base) {
    const char32_t lower = value | 0x20U;
    if (isDigit(value))
        return static_cast<int>(value - '0') < base;
    return lower >= 'a' && lower <= 'z' && static_cast<int>(lower - 'a') + 10 < base;
}

/// A set of ASCII characters that is quick to ask.
class AsciiSet {
public:
    consteval explicit AsciiSet(std::string_view members) {
        for (const char member : members)
            m_holds.at(static_cast<std::size_t>(member)) = true;
    }
    bool holds(char32_t value) const { return value < firstNonAscii && m_holds[value]; }

private:
    std::array<bool, firstNonAscii> m_holds{};
};

constexpr AsciiSet
    nameCharacters("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
constexpr AsciiSet signs("+-*/\\^<>=~:.?@#&$");
constexpr AsciiSet loneCharacters("()[]{},|!;");

// These two are objects, so that each gets a loop of its own in skipWhile.
constexpr auto continuesName = [](char32_t value) {
    return value < firstNonAscii ? nameCharacters.holds(value) : isNameCharacter(value);
};

constexpr auto isBlank = [](char32_t value) {
    return value == ' ' || ((value < ' ' || value >= firstNonAscii) && isLayout(value));
};

/// Whether a line ends as a clause does and prose seldom does, or a rule follows a full stop.
bool holdsEndOfClause(std::string_view text) {
    for (std::size_t at = text.find(".\n"); at != std::string_view::npos;
         at = text.find(".\n", at + 1)) {
        const std::string_view rest = text.substr(at);
        if (text[at - 1] == ']' || text[at - 1] == ')' ||
            rest.find("-->") != std::string_view::npos || rest.find(":-") != std::string_view::npos)
            return true;
    }
    return false;
}

} // namespace

bool isSymbolCharacter(char32_t value) {
    if (value < firstNonAscii)
        return signs.holds(value);
    return !isNameCharacter(value) && !isLayout(value) && plainFormOf(value) == 0;
}

char Lexer::peek(std::size_t ahead) const {
    return m_offset + ahead < m_text.size() ? m_text[m_offset + ahead] : '\0';
}

template <typename Predicate>
void Lexer::skipWhile(Predicate accepts) {
    while (m_offset < m_text.size()) {
        const auto byte = static_cast<unsigned char>(m_text[m_offset]);
        const CodePoint point =
            byte < firstNonAscii ? CodePoint{byte, 1} : codePointAt(m_text, m_offset);
        if (!accepts(point.value))
            return;
        m_offset += point.bytes;
    }
}

Token Lexer::token(Kind kind) const {
    return {.kind = kind,
            .begin = static_cast<std::uint32_t>(m_begin),
            .end = static_cast<std::uint32_t>(m_offset),
            .text = m_text.substr(m_begin, m_offset - m_begin)};
}

Token Lexer::token(Kind kind, std::string text) {
    Token result = token(kind);
    result.text = m_ownTexts.emplace_back(std::move(text));
    return result;
}

Token Lexer::next() {
    const std::size_t previousEnd = m_offset;
    skipWhile(isBlank);
    m_begin = m_offset;
    Token result = scan();
    result.followsLayout = m_begin != previousEnd;
    return result;
}

Token Lexer::scan() {
    if (m_offset == m_text.size())
        return token(Kind::EndOfText);
    const char first = peek();
    if (first >= 'a' && first <= 'z')
        return scanName(Kind::Name);
    if (loneCharacters.holds(static_cast<unsigned char>(first))) {
        ++m_offset;
        return token(first == '!' || first == ';' ? Kind::Name : Kind::Punctuation);
    }
    if (first == '%') {
        m_offset = std::min(m_text.find('\n', m_offset), m_text.size());
        return token(Kind::Comment);
    }
    if (first == '/' && peek(1) == '*')
        return scanBlockComment();
    if (first == '\'' || first == '"' || first == '`')
        return scanQuoted(first);
    if (first == '.' && (m_offset + 1 == m_text.size() || peek(1) == '%' ||
                         isBlank(codePointAt(m_text, m_offset + 1).value))) {
        ++m_offset;
        return token(Kind::FullStop);
    }

    const CodePoint point = codePointAt(m_text, m_offset);
    if (isDigit(point.value))
        return scanNumber();
    if (continuesName(point.value))
        return scanName(first == '_' || isUpperCase(point.value) ? Kind::Variable : Kind::Name);
    if (isSymbolCharacter(point.value)) {
        skipWhile(isSymbolCharacter);
        return token(Kind::Name);
    }
    m_offset += point.bytes;
    if (plainFormOf(point.value) != 0)
        return token(Kind::Invalid, typographicComplaint(point.value));
    return token(Kind::Invalid, fmt::format("the control character U+{:04X} cannot stand here",
                                            static_cast<unsigned>(point.value)));
}

Token Lexer::scanBlockComment() {
    const std::size_t close = m_text.find("*/", m_offset + 2);
    if (close == std::string_view::npos) {
        m_offset = m_text.size();
        return token(Kind::Invalid, "this comment is never closed with */");
    }
    m_offset = close + 2;
    return token(Kind::Comment);
}

Token Lexer::scanName(Kind kind) {
    skipWhile(continuesName);
    const Token name = token(kind);
    return isAscii(name.text) ? name : token(kind, composed(name.text));
}

Token Lexer::scanNumber() {
    const auto digitAhead = [&](std::size_t ahead, int base = 10) {
        return isDigitOfBase(static_cast<unsigned char>(peek(ahead)), base);
    };
    if (peek() == '0') {
        if (peek(1) == '\'')
            return scanCharacterCode();
        for (const auto& [letter, base] : {std::pair{'x', 16}, {'o', 8}, {'b', 2}}) {
            if (peek(1) == letter && digitAhead(2, base))
                return scanInteger(m_offset + 2, base);
        }
    }
    skipWhile(isDigit);
    const std::size_t integerEnd = m_offset;
    if (peek() == '.' && digitAhead(1)) {
        ++m_offset;
        skipWhile(isDigit);
    }
    const std::size_t sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    if ((peek() == 'e' || peek() == 'E') && digitAhead(1 + sign)) {
        m_offset += 1 + sign;
        skipWhile(isDigit);
    }
    if (m_offset == integerEnd)
        return scanInteger(m_begin, 10);
    Token number = token(Kind::Float);
    const char* const digits = number.text.data();
    if (std::from_chars(digits, digits + number.text.size(), number.real).ec != std::errc())
        return token(Kind::Invalid, fmt::format("the number {} is out of range", number.text));
    return number;
}

Token Lexer::scanInteger(std::size_t digitsBegin, int base) {
    m_offset = digitsBegin;
    skipWhile([base](char32_t value) { return isDigitOfBase(value, base); });
    Token number = token(Kind::Integer);
    const auto read = std::from_chars(m_text.data() + digitsBegin, m_text.data() + m_offset,
                                      number.integer, base);
    if (read.ec != std::errc() || number.integer > maxInteger)
        return token(Kind::Invalid,
                     fmt::format("this integer is above the largest, {}", maxInteger));
    return number;
}

Token Lexer::scanCharacterCode() {
    m_offset += 2;
    std::string character;
    if (peek() == '\\') {
        scanEscape(character);
    } else if (m_offset < m_text.size()) {
        const CodePoint point = codePointAt(m_text, m_offset);
        appendCodePoint(character, point.value);
        m_offset += peek() == '\'' && peek(1) == '\'' ? 2 : point.bytes;
    }
    if (character.empty())
        return token(Kind::Invalid, "a character must follow 0'");
    Token number = token(Kind::Integer);
    number.integer = codePointAt(character, 0).value;
    return number;
}

/// Quoted text may span lines, but far more often a quote has been forgotten. It is taken as meant
/// if the quote that would close it also ends an argument, a goal or a clause.
bool Lexer::closesOnLaterLine(char quote) const {
    constexpr std::size_t farthest = 20'000;
    const std::string_view ahead = m_text.substr(m_offset, farthest);
    std::size_t close = 0;
    for (; close + 1 < ahead.size(); ++close) {
        if (ahead[close] == '\\' || (ahead[close] == quote && ahead[close + 1] == quote))
            ++close;
        else if (ahead[close] == quote)
            break;
    }
    const std::size_t next = ahead.find_first_not_of(" \t\n", close + 1);
    if (next == std::string_view::npos)
        return false;
    const bool endsArgument = next == close + 1 && (ahead[next] == ')' || ahead[next] == ',');
    if (!endsArgument && holdsEndOfClause(m_text.substr(m_begin, m_offset - m_begin + close)))
        return false;
    // The quote in `f(')')` opens an atom, although a bracket follows it.
    const char after = next + 1 < ahead.size() ? ahead[next + 1] : ' ';
    if (ahead[next] == '.')
        return after == '%' || isBlank(static_cast<unsigned char>(after));
    return std::string_view(",;|)]}").find(ahead[next]) != std::string_view::npos &&
           (after != quote || ahead[next] == ',');
}

Token Lexer::scanQuoted(char quote) {
    std::string text;
    bool escapesAreKnown = true;
    bool spansLines = false;
    for (++m_offset; peek() != quote || peek(1) == quote;) {
        spansLines = spansLines || (peek() == '\n' && closesOnLaterLine(quote));
        if (m_offset == m_text.size() || (peek() == '\n' && !spansLines)) {
            // Only the quote is at fault; the rest of the line may hold the clause's full stop.
            m_offset = m_begin + 1;
            return token(Kind::Invalid, fmt::format("this {} is not closed on its line", quote));
        }
        if (peek() == '\\') {
            escapesAreKnown = scanEscape(text) && escapesAreKnown;
        } else {
            text += peek();
            m_offset += peek() == quote ? 2U : 1U;
        }
    }
    ++m_offset;
    if (!escapesAreKnown)
        return token(Kind::Invalid, R"(unknown escape after \ ; write \\ for a backslash)");
    return token(quote == '\'' ? Kind::QuotedName : Kind::String, composed(text));
}

bool Lexer::scanEscape(std::string& text) {
    constexpr std::string_view letters = "abfnrtves\\'\"`";
    constexpr std::string_view meanings = "\a\b\f\n\r\t\v\x1b \\'\"`";
    ++m_offset;
    const char letter = peek();
    if (const auto index = letters.find(letter); index != std::string_view::npos) {
        text += meanings[index];
        ++m_offset;
        return true;
    }
    if (letter == '\n') {
        ++m_offset;
        return true;
    }
    if (letter == 'c') {
        ++m_offset;
        skipWhile(isBlank);
        return true;
    }
    const bool isHex = letter == 'x' || letter == 'u' || letter == 'U';
    const std::size_t most = letter == 'u' ? 4 : 8;
    const std::string_view digits = m_text.substr(m_offset + (isHex ? 1 : 0), most);
    std::uint32_t value = 0;
    const auto read =
        std::from_chars(digits.data(), digits.data() + digits.size(), value, isHex ? 16 : 8);
    if (read.ec != std::errc() || value > lastCodePoint)
        return false;
    m_offset = static_cast<std::size_t>(read.ptr - m_text.data());
    if (letter != 'u' && letter != 'U' && peek() == '\\')
        ++m_offset;
    appendCodePoint(text, value);
    return true;
}

void forEachStatement(std::string_view text,
                      const std::function<void(std::span<const Token>)>& onStatement,
                      const std::function<void(const Token&)>& onComment) {
    std::vector<Token> statement;
    Lexer lexer(text);
    for (Token token = lexer.next(); token.kind != Kind::EndOfText; token = lexer.next()) {
        if (token.kind == Kind::Comment)
            onComment(token);
        else
            statement.push_back(token);
        if (token.kind == Kind::FullStop) {
            onStatement(statement);
            statement.clear();
        }
    }
    onStatement(statement);
}

} // namespace gramwright
