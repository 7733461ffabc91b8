#pragma once

#include "engine/reader/lexer.h"
#include "engine/text/text_role.h"

#include <algorithm>
#include <span>
#include <vector>

namespace gramwright {

/// The role of a token that is no name, whatever stands around it.
inline TextRole roleByKind(const Token& token) {
    switch (token.kind) {
    case Token::Kind::Variable:
        return TextRole::Variable;
    case Token::Kind::Integer:
    case Token::Kind::Float:
        return TextRole::Number;
    case Token::Kind::String:
        return TextRole::Quoted;
    case Token::Kind::Invalid:
        return TextRole::Invalid;
    default:
        return TextRole::Punctuation;
    }
}

/// The tokens of one statement, without its comments. Past either end is the end of the text.
struct StatementTokens {
    std::span<const Token> tokens;

    Token at(std::size_t index) const { return index < tokens.size() ? tokens[index] : Token(); }
    /// Whether the list that opens here is a side of a path equation.
    bool isPathAt(std::size_t bracket) const {
        std::size_t end = bracket + 1;
        while (at(end).isName() || at(end).is(','))
            ++end;
        return at(bracket - 1).isOneOf({"=="}) || (at(end).is(']') && at(end + 1).isOneOf({"=="}));
    }
};

/// Colours a text in Prolog's syntax. `Roles` is made from the tokens of one statement, and then
/// gives the role of each in turn from `next()`.
template <typename Roles>
std::vector<Highlight> rolesByStatement(std::string_view text) {
    std::vector<Highlight> highlights;
    forEachStatement(
        text,
        [&](std::span<const Token> statement) {
            Roles roles(statement);
            for (const Token& token : statement)
                highlights.push_back({token.begin, token.end, roles.next()});
        },
        [&](const Token& comment) {
            highlights.push_back({comment.begin, comment.end, TextRole::Comment});
        });
    std::ranges::sort(highlights, {}, &Highlight::begin);
    return highlights;
}

} // namespace gramwright
