#include "engine/dialects/patr/classic_lexer.h"
#include "engine/dialects/patr/patr_grammar.h"
#include "engine/dialects/patr/pc_patr.h"
#include "engine/reader/lexer.h"

#include <algorithm>

namespace gramwright::patr {

namespace {

/// The first statement may be faulty, so any line may show the notation.
bool hasClassicStatement(std::string_view text) {
    ClassicLexer lexer(text);
    std::array<ClassicToken, 3> tokens;
    do {
        std::ranges::rotate(tokens, tokens.begin() + 1);
        tokens.back() = lexer.nextBeyondComments();
        if (tokens[0].startsLine && beginStatement(tokens))
            return true;
    } while (tokens.back().kind != ClassicToken::Kind::EndOfText);
    return false;
}

bool isSign(const Token& token, std::string_view sign) {
    return token.kind == Token::Kind::Name && token.text == sign;
}

/// `a, b ===> c if`. In ALE a name and `rule` come first, and descriptions follow.
bool isRule(std::span<const Token> statement) {
    std::size_t sign = 1;
    while (sign < statement.size() && statement[sign].is(','))
        sign += 2;
    return sign + 1 < statement.size() && isSign(statement[sign], "===>") &&
           (sign + 2 == statement.size() || isSign(statement[sign + 2], "if"));
}

bool describesFeatures(std::span<const Token> statement) {
    return statement.size() > 2 &&
           (isSign(statement[1], "--->") || isSign(statement[1], "macro")) &&
           std::ranges::any_of(statement, [](const Token& token) {
               return isSign(token, ":") || isSign(token, "==");
           });
}

Evidence evidenceOfProp(std::string_view text) {
    bool hasFeatures = false;
    bool hasDirectives = false;
    std::vector<Token> statement;
    Lexer lexer(text);
    for (Token token = lexer.next(); token.kind != Token::Kind::EndOfText; token = lexer.next()) {
        if (token.kind == Token::Kind::FullStop) {
            if (isRule(statement))
                return Evidence::Certain;
            hasFeatures = hasFeatures || describesFeatures(statement);
            hasDirectives = hasDirectives || (!statement.empty() && isSign(statement[0], ":-"));
            statement.clear();
        } else if (token.kind != Token::Kind::Comment) {
            statement.push_back(token);
        }
    }
    // ALE's entries look the same, but they need a signature, which a directive might load.
    return hasFeatures && !hasDirectives ? Evidence::Likely : Evidence::None;
}

} // namespace

bool isClassic(std::string_view text) {
    ClassicLexer lexer(text);
    // In Prolog such a keyword is a variable, which an operator would have to follow.
    if (lexer.nextBeyondComments().isKeyword() && lexer.nextBeyondComments().isName())
        return true;
    return hasClassicStatement(text);
}

Evidence evidence(const GrammarFile& file) {
    if (file.path.extension() == ".patr" || hasClassicStatement(file.text) ||
        signOfPcPatr(file.text))
        return Evidence::Certain;
    return evidenceOfProp(file.text);
}

} // namespace gramwright::patr
