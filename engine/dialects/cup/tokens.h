#pragma once

#include "engine/reader/lexer.h"

namespace gramwright::cup {

/// Prolog's tokens, but that `/` joins no other symbol, so `{mod/+}` needs no space.
class Tokens {
public:
    explicit Tokens(std::string_view text) : m_text(text), m_lexer(text) {}

    Token next();

private:
    std::string_view m_text;
    Lexer m_lexer;
    Token m_rest; ///< What is left of a run of symbols, if its text is not empty.
};

inline bool isSymbol(const Token& token, std::string_view symbol) {
    return token.kind == Token::Kind::Name && token.text == symbol;
}

} // namespace gramwright::cup
