#include "engine/dialects/ale/ale_grammar.h"
#include "engine/reader/token_roles.h"

#include <algorithm>
#include <initializer_list>
#include <span>

namespace gramwright::ale {

namespace {

/// Finds the roles in one statement, by keeping track of what each open bracket holds.
class StatementRoles : StatementTokens {
public:
    explicit StatementRoles(std::span<const Token> statement) : StatementTokens{statement} {
        int depth = at(0).isOneOf({":-"}) ? 1 : 0; // A directive may name the operators.
        for (std::size_t index = 0; index < tokens.size() && m_neck == 0; ++index) {
            depth += (tokens[index].is('(') ? 1 : 0) - (tokens[index].is(')') ? 1 : 0);
            if (depth == 0 &&
                tokens[index].isOneOf({"sub", "intro", "cons", "macro", "+++>", "if", "rule",
                                       "lex_rule", "--->", "*>", ":=", "~~>", "##", "forall"}))
                m_neck = index;
        }
        const bool isAle = m_neck != 0 || at(0).isOneOf({"empty", "ext"});
        m_levels.push_back({isAle ? Holds::Descriptions : Holds::PrologGoals});
    }

    TextRole next() {
        const Token& token = tokens[m_index];
        const TextRole role = token.isName() ? roleOfName(token) : roleOfOther(token);
        m_previous = role;
        ++m_index;
        return role;
    }

private:
    enum class Holds : std::uint8_t { Descriptions, Features, Goals, PrologGoals, Terms };

    struct Level {
        Holds holds = Holds::Descriptions;
        bool isOneOperand = false; ///< It ends with the next operand, not with a bracket.
    };

    bool hasArguments() const { return at(m_index + 1).opensArguments(); }

    void endOperand() {
        while (m_levels.back().isOneOperand)
            m_levels.pop_back();
    }

    TextRole roleOfOther(const Token& token) {
        if (token.opens()) {
            m_levels.push_back({heldBy(token)});
        } else if (token.closes() || token.is(',')) {
            endOperand();
            if (!token.is(',') && m_levels.size() > 1)
                m_levels.pop_back();
        }
        return roleByKind(token);
    }

    Holds heldBy(const Token& bracket) const {
        const Holds outer = m_levels.back().holds;
        if (outer == Holds::Descriptions && bracket.is('[') && isPathAt(m_index))
            return Holds::Features;
        if (bracket.is('(') && at(m_index - 1).isOneOf({"prolog"}))
            return Holds::PrologGoals;
        if (bracket.is('(') && m_previous != TextRole::Relation)
            return outer;
        if (outer == Holds::Goals)
            return Holds::Descriptions;
        return outer == Holds::PrologGoals ? Holds::Terms : outer;
    }

    TextRole roleOfName(const Token& name) {
        if (isKeyword(name)) {
            enter(name);
            return TextRole::Keyword;
        }
        if (name.kind == Token::Kind::Name &&
            (isSymbolCharacter(static_cast<char32_t>(name.text[0])) || name.isOneOf({";", "!"})))
            return m_previous == TextRole::Keyword && name.text == ">" ? TextRole::Keyword
                                                                       : TextRole::Punctuation;
        if (m_index == 0 && m_neck != 0 && !at(m_neck).isOneOf({"sub", "intro", "cons", "*>"}))
            return roleOfHead();
        switch (m_levels.back().holds) {
        case Holds::Descriptions:
            if (at(m_index - 1).isOneOf({"@"}))
                return TextRole::Macro;
            if (at(m_index + 1).isOneOf({":"}))
                return TextRole::Feature;
            return hasArguments() ? TextRole::Relation : TextRole::Type;
        case Holds::Features:
            return TextRole::Feature;
        case Holds::Goals:
        case Holds::PrologGoals:
            return TextRole::Relation;
        default:
            return name.kind == Token::Kind::QuotedName ? TextRole::Quoted : TextRole::Plain;
        }
    }

    TextRole roleOfHead() const {
        if (at(m_neck).isOneOf({"macro", ":="}))
            return TextRole::Macro;
        return at(m_neck).isOneOf({"if", "+++>"}) ? TextRole::Relation : TextRole::Word;
    }

    bool isKeyword(const Token& name) const {
        if (m_index == 0)
            return m_neck == 0 && name.isOneOf({"empty", "semantics", "ext", "fun", ":-"});
        const bool followsOperand =
            at(m_index - 1).is(')') || at(m_index - 1).is(']') ||
            (m_previous != TextRole::Keyword && m_previous != TextRole::Punctuation) ||
            m_index == m_neck;
        if (followsOperand &&
            name.isOneOf({"sub", "intro", "cons", "goal", "macro", "if", "rule", "lex_rule",
                          "morphs", "becomes", "when", "forall", "do"}))
            return true;
        return name.isOneOf(
                   {"--->", "===>", "**>", "+++>", "*>", ":=", "~~>", "##", ":-", "a_", "@"}) ||
               (name.isOneOf({"prolog"}) && hasArguments()) ||
               (name.isOneOf({"cat", "cats", "goal", "sem_head", "sem_goal"}) &&
                at(m_index + 1).isOneOf({">"}));
    }

    void enter(const Token& keyword) {
        const bool marksLine = at(m_index + 1).isOneOf({">"});
        if (keyword.text == "a_")
            m_levels.push_back({Holds::Terms, true});
        else if (keyword.text == "when")
            m_levels.push_back({Holds::PrologGoals, true});
        else if (keyword.isOneOf({"goal", "sem_goal"}) && marksLine)
            m_levels.push_back({Holds::Goals, true});
        else if (keyword.isOneOf({"if", "goal", "do", "morphs"}))
            m_levels = {{keyword.text == "morphs" ? Holds::Terms : Holds::Goals}};
    }

    std::size_t m_neck = 0; ///< The operator that says what kind of declaration this is, or 0.
    std::size_t m_index = 0;
    TextRole m_previous = TextRole::Plain;
    std::vector<Level> m_levels;
};

} // namespace

std::vector<Highlight> roles(std::string_view text) {
    return rolesByStatement<StatementRoles>(text);
}

} // namespace gramwright::ale
