#include "engine/dialects/cup/builtins.h"
#include "engine/dialects/cup/cup_grammar.h"
#include "engine/dialects/cup/tokens.h"
#include "engine/reader/token_roles.h"

namespace gramwright::cup {

namespace {

using Kind = Token::Kind;

/// Finds the roles by keeping track of what each open bracket holds.
class Roles {
public:
    TextRole of(const Token& token, const Token& next) {
        const TextRole role = token.isName() ? ofName(token, next) : ofOther(token);
        m_previous = token;
        return role;
    }

private:
    enum class Holds : std::uint8_t { Goals, Labels, Terms };

    TextRole ofName(const Token& name, const Token& next) const {
        const Holds holds = m_brackets.back();
        if (holds == Holds::Labels && (m_previous.is('{') || m_previous.is(',')))
            return TextRole::Feature;
        if (isSymbol(name, "/") || isSymbol(name, "="))
            return TextRole::Punctuation;
        if (holds != Holds::Goals || isSymbol(m_previous, "=") || isSymbol(next, "="))
            return name.kind == Kind::QuotedName ? TextRole::Quoted : TextRole::Plain;
        for (const std::string_view mark : {":-", "?-", ";", "@", "!"}) {
            if (isSymbol(name, mark))
                return TextRole::Keyword;
        }
        const bool isHead = m_previous.kind == Kind::FullStop || m_previous.kind == Kind::EndOfText;
        return !isHead && isBuiltInName(name.text) ? TextRole::Keyword : TextRole::Relation;
    }

    TextRole ofOther(const Token& token) {
        if (token.opens())
            m_brackets.push_back(heldBy(token));
        else if (token.closes() && m_brackets.size() > 1)
            m_brackets.pop_back();
        else if (token.kind == Kind::FullStop)
            m_brackets.resize(1);
        return roleByKind(token);
    }

    Holds heldBy(const Token& bracket) const {
        if (bracket.is('{'))
            return Holds::Labels;
        const bool takesGoals = isSymbol(m_previous, "not") || isSymbol(m_previous, "or") ||
                                isSymbol(m_previous, "execute") || isSymbol(m_previous, ":-") ||
                                (m_previous.kind == Kind::Punctuation && m_brackets.size() > 1);
        return takesGoals && m_brackets.back() == Holds::Goals ? Holds::Goals : Holds::Terms;
    }

    std::vector<Holds> m_brackets{Holds::Goals};
    Token m_previous;
};

} // namespace

std::vector<Highlight> roles(std::string_view text) {
    std::vector<Highlight> highlights;
    Tokens tokens(text);
    Roles roles;
    for (Token token = tokens.next(); token.kind != Kind::EndOfText;) {
        const Token next = tokens.next();
        highlights.push_back(
            {token.begin, token.end,
             token.kind == Kind::Comment ? TextRole::Comment : roles.of(token, next)});
        token = next;
    }
    return highlights;
}

} // namespace gramwright::cup
