#include "engine/dialects/ud/lexer.h"

#include "engine/text/unicode.h"

#include <algorithm>
#include <array>

namespace gramwright::ud {

namespace {

constexpr auto longSigns = std::to_array<std::string_view>({"++", "--", "&&", "==", "=>", "->"});
constexpr std::string_view shortSigns = "=!+-*<>~/{}[](),|:#";

} // namespace

std::string Token::name() const {
    if (kind != Kind::Quoted)
        return composed(text);
    std::string letters;
    for (std::size_t at = 1; at + 1 < text.size(); ++at) {
        const bool isEscape = text[at] == '\\' || text[at] == '\'';
        at += isEscape ? 1 : 0;
        letters += isEscape && text[at] == 'n' ? '\n' : text[at];
    }
    return composed(letters);
}

Token Lexer::next() {
    bool startsLine = m_offset == 0;
    while (m_offset < m_text.size()) {
        const CodePoint letter = codePointAt(m_text, m_offset);
        if (!isLayout(letter.value))
            break;
        startsLine = startsLine || letter.value == '\n';
        m_offset += letter.bytes;
    }
    const std::size_t begin = m_offset;
    const Token::Kind kind = begin == m_text.size() ? Token::Kind::End : scan();
    return {kind, m_text.substr(begin, m_offset - begin), static_cast<std::uint32_t>(begin),
            startsLine, begin == 0 || m_text[begin - 1] == '\n'};
}

bool Lexer::isNameCharacterAt(std::size_t offset) const {
    return offset < m_text.size() && isNameCharacter(codePointAt(m_text, offset).value);
}

Token::Kind Lexer::scan() {
    const CodePoint first = codePointAt(m_text, m_offset);
    if (first.value == '%') {
        m_offset = std::min(m_text.find('\n', m_offset), m_text.size());
        return Token::Kind::Comment;
    }
    if (first.value == '\'')
        return scanQuoted();
    if (isNameCharacter(first.value)) {
        while (isNameCharacterAt(m_offset) ||
               (m_text.substr(m_offset).starts_with('-') && isNameCharacterAt(m_offset + 1)))
            m_offset += codePointAt(m_text, m_offset).bytes;
        return first.value == '_' || isUpperCase(first.value) ? Token::Kind::Capital
                                                              : Token::Kind::Atom;
    }
    const bool isLong = std::ranges::find(longSigns, m_text.substr(m_offset, 2)) != longSigns.end();
    const bool isSign = isLong || shortSigns.find(m_text[m_offset]) != std::string_view::npos;
    m_offset += isLong ? 2 : first.bytes;
    return isSign ? Token::Kind::Sign : Token::Kind::Invalid;
}

Token::Kind Lexer::scanQuoted() {
    const std::size_t lineEnd = std::min(m_text.find('\n', m_offset), m_text.size());
    for (++m_offset; m_offset < lineEnd; ++m_offset) {
        if (m_text[m_offset] == '\\' || m_text.substr(m_offset, 2) == "''") {
            ++m_offset;
        } else if (m_text[m_offset] == '\'') {
            ++m_offset;
            return Token::Kind::Quoted;
        }
    }
    m_offset = lineEnd;
    return Token::Kind::Invalid;
}

bool isNumeral(std::string_view name) {
    return !name.empty() && name.find_first_not_of("0123456789") == std::string_view::npos;
}

} // namespace gramwright::ud
