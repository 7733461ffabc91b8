#include "engine/dialects/gulp/gulp_grammar.h"
#include "engine/reader/token_roles.h"
#include "engine/text/unicode.h"

#include <algorithm>
#include <span>

namespace gramwright::gulp {

namespace {

using Kind = Token::Kind;

bool isSign(const Token& token) {
    return token.kind == Kind::Name && !isNameCharacter(codePointAt(token.text, 0).value);
}

/// Finds the roles in one statement, by keeping track of what each open bracket holds.
class StatementRoles : StatementTokens {
public:
    explicit StatementRoles(std::span<const Token> statement) : StatementTokens{statement} {
        const auto neck = std::ranges::find_if(tokens, [](const Token& token) {
            return token.isOneOf({":-", "?-", "-->"});
        });
        m_levels.push_back(neck != tokens.end() && neck->text == "-->" ? Holds::Nonterminals
                                                                       : Holds::Goals);
    }

    TextRole next() {
        const std::size_t index = m_next++;
        const Token& token = tokens[index];
        if (token.opens())
            m_levels.push_back(heldBy(index));
        else if (token.closes() && m_levels.size() > 1)
            m_levels.pop_back();
        return token.isName() ? roleOfName(index) : roleByKind(token);
    }

private:
    enum class Holds : std::uint8_t { Goals, Nonterminals, Words, Features, Terms };

    /// Whether a goal or a nonterminal may begin here.
    bool beginsItem(std::size_t index) const {
        const Token before = at(index - 1);
        return index == 0 || before.is(',') || before.is('(') || before.is('{') || before.is('|') ||
               before.isOneOf({":-", "?-", "-->", ";", "->", "*->", "\\+"});
    }

    Holds heldBy(std::size_t index) const {
        const Holds outer = m_levels.back();
        const Token& bracket = tokens[index];
        if (outer == Holds::Features || (bracket.is('(') && at(index - 1).isOneOf({"g_features"})))
            return Holds::Features;
        if (!beginsItem(index) || outer == Holds::Words)
            return Holds::Terms;
        if (bracket.is('('))
            return outer;
        if (outer != Holds::Nonterminals)
            return Holds::Terms;
        return bracket.is('[') ? Holds::Words : Holds::Goals;
    }

    TextRole roleOfName(std::size_t index) const {
        const Token& name = tokens[index];
        if (name.isOneOf({":-", "?-", "-->"}))
            return TextRole::Keyword;
        if (isSign(name))
            return TextRole::Punctuation;
        const Holds holds = m_levels.back();
        if (holds == Holds::Features || at(index + 1).isOneOf({":", "~"}))
            return TextRole::Feature;
        if (holds == Holds::Words && !at(index - 1).isOneOf({":", "~"}))
            return TextRole::Word;
        if (holds == Holds::Nonterminals && beginsItem(index))
            return TextRole::Type;
        if (holds == Holds::Goals && beginsItem(index))
            return name.isOneOf({"g_features", "load", "dynamic", "op"}) ? TextRole::Keyword
                                                                         : TextRole::Relation;
        return name.kind == Kind::QuotedName ? TextRole::Quoted : TextRole::Plain;
    }

    std::size_t m_next = 0;
    std::vector<Holds> m_levels;
};

} // namespace

std::vector<Highlight> roles(std::string_view text) {
    return rolesByStatement<StatementRoles>(text);
}

} // namespace gramwright::gulp
