#include "engine/dialects/cup/tokens.h"

#include <algorithm>
#include <cctype>
#include <utility>

namespace gramwright::cup {

Token Tokens::next() {
    Token token = m_rest.text.empty() ? m_lexer.next() : std::exchange(m_rest, {});
    if (token.kind != Token::Kind::Name)
        return token;
    std::size_t length = std::max<std::size_t>(token.text.find('/'), 1);
    // In `X = +.` the dot ends the clause.
    const bool endsClause = token.text.ends_with('.') && !token.text.ends_with("..") &&
                            (token.end == m_text.size() ||
                             std::isspace(static_cast<unsigned char>(m_text[token.end])) != 0);
    if (endsClause && token.text.size() == 1)
        token.kind = Token::Kind::FullStop;
    else if (endsClause)
        length = std::min(length, token.text.size() - 1);
    if (length < token.text.size()) {
        m_rest = token;
        token.text = token.text.substr(0, length);
        token.end = token.begin + static_cast<std::uint32_t>(length);
        m_rest.text.remove_prefix(length);
        m_rest.begin = token.end;
        m_rest.followsLayout = false;
    }
    return token;
}

} // namespace gramwright::cup
