#include "engine/dialects/ud/lexer.h"
#include "engine/dialects/ud/ud_grammar.h"

#include <utility>

namespace gramwright::ud {

namespace {

/// What the tokens so far say of the next.
struct Context {
    Token previous;
    bool isInPath = false;
    bool isInType = false;
};

TextRole roleOfCapital(const Token& token, const Context& context, const Token& next) {
    const bool declares = token.text == "Start" || token.text == "Sem" || token.text == "Depth";
    if (context.previous.is("#") || (token.startsItem && declares && next.is(":")))
        return TextRole::Keyword;
    return token.startsItem || context.previous.is("!") ? TextRole::Relation : TextRole::Variable;
}

TextRole roleOfAtom(const Token& token, const Context& context, const Token& next) {
    if (token.startsItem)
        return next.is("=") ? TextRole::Type : TextRole::Word;
    if (context.previous.is("=="))
        return TextRole::Type;
    if (context.isInPath || context.isInType || context.previous.is("+") ||
        context.previous.is("-"))
        return TextRole::Feature;
    if (token.kind == Token::Kind::Quoted)
        return TextRole::Quoted;
    return isNumeral(token.text) ? TextRole::Number : TextRole::Plain;
}

TextRole roleOf(const Token& token, const Context& context, const Token& next) {
    switch (token.kind) {
    case Token::Kind::Comment:
        return TextRole::Comment;
    case Token::Kind::Capital:
        return roleOfCapital(token, context, next);
    case Token::Kind::Atom:
    case Token::Kind::Quoted:
        return roleOfAtom(token, context, next);
    case Token::Kind::Sign:
        return token.is("#") || token.is("->") || token.is("=>") ? TextRole::Keyword
                                                                 : TextRole::Punctuation;
    default:
        return TextRole::Invalid;
    }
}

} // namespace

std::vector<Highlight> roles(std::string_view text) {
    std::vector<Highlight> highlights;
    Lexer lexer(text);
    Context context;
    for (Token next = lexer.next(); next.kind != Token::Kind::End;) {
        const Token token = std::exchange(next, lexer.next());
        highlights.push_back({token.begin, token.end(), roleOf(token, context, next)});
        if (token.kind == Token::Kind::Comment)
            continue;
        if (token.startsItem)
            context = {.isInType = token.isAtom() && next.is("=")};
        context.isInPath = token.is("<") || (context.isInPath && !token.is(">") && !token.is("="));
        context.previous = token;
    }
    return highlights;
}

} // namespace gramwright::ud
