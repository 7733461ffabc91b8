#include "engine/dialects/ale/roles.h"

#include "engine/reader/lexer.h"

#include <algorithm>
#include <initializer_list>
#include <span>

namespace gramwright::ale {

namespace {

using Kind = Token::Kind;

bool isOneOf(const Token& token, std::initializer_list<std::string_view> names) {
    return token.kind == Kind::Name && std::ranges::find(names, token.text) != names.end();
}

/// Finds the roles in one statement, by keeping track of what each open bracket holds.
class StatementRoles {
public:
    explicit StatementRoles(std::span<const Token> tokens) : m_tokens(tokens) {
        int depth = isOneOf(at(0), {":-"}) ? 1 : 0; // A directive may name the operators.
        for (std::size_t index = 0; index < tokens.size() && m_neck == 0; ++index) {
            depth += (tokens[index].is('(') ? 1 : 0) - (tokens[index].is(')') ? 1 : 0);
            if (depth == 0 &&
                isOneOf(tokens[index], {"sub", "intro", "cons", "macro", "+++>", "if", "rule",
                                        "lex_rule", "--->", "*>", ":=", "~~>", "##", "forall"}))
                m_neck = index;
        }
        const bool isAle = m_neck != 0 || isOneOf(at(0), {"empty", "ext"});
        m_levels.push_back({isAle ? Holds::Descriptions : Holds::PrologGoals});
    }

    TextRole next() {
        const Token& token = m_tokens[m_index];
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

    Token at(std::size_t index) const {
        return index < m_tokens.size() ? m_tokens[index] : Token();
    }
    bool hasArguments() const { return at(m_index + 1).is('(') && !at(m_index + 1).followsLayout; }

    void endOperand() {
        while (m_levels.back().isOneOperand)
            m_levels.pop_back();
    }

    TextRole roleOfOther(const Token& token) {
        if (token.is('(') || token.is('[') || token.is('{')) {
            m_levels.push_back({heldBy(token)});
        } else if (token.is(')') || token.is(']') || token.is('}') || token.is(',')) {
            endOperand();
            if (!token.is(',') && m_levels.size() > 1)
                m_levels.pop_back();
        }
        switch (token.kind) {
        case Kind::Variable:
            return TextRole::Variable;
        case Kind::Integer:
        case Kind::Float:
            return TextRole::Number;
        case Kind::String:
            return TextRole::Quoted;
        case Kind::Invalid:
            return TextRole::Invalid;
        default:
            return TextRole::Punctuation;
        }
    }

    Holds heldBy(const Token& bracket) const {
        const Holds outer = m_levels.back().holds;
        if (outer == Holds::Descriptions && bracket.is('[') && isPath())
            return Holds::Features;
        if (bracket.is('(') && isOneOf(at(m_index - 1), {"prolog"}))
            return Holds::PrologGoals;
        if (bracket.is('(') && m_previous != TextRole::Relation)
            return outer;
        if (outer == Holds::Goals)
            return Holds::Descriptions;
        return outer == Holds::PrologGoals ? Holds::Terms : outer;
    }

    bool isPath() const {
        std::size_t end = m_index + 1;
        while (at(end).isName() || at(end).is(','))
            ++end;
        return isOneOf(at(m_index - 1), {"=="}) ||
               (at(end).is(']') && isOneOf(at(end + 1), {"=="}));
    }

    TextRole roleOfName(const Token& name) {
        if (isKeyword(name)) {
            enter(name);
            return TextRole::Keyword;
        }
        if (name.kind == Kind::Name &&
            (isSymbolCharacter(static_cast<char32_t>(name.text[0])) || isOneOf(name, {";", "!"})))
            return m_previous == TextRole::Keyword && name.text == ">" ? TextRole::Keyword
                                                                       : TextRole::Punctuation;
        if (m_index == 0 && m_neck != 0 && !isOneOf(at(m_neck), {"sub", "intro", "cons", "*>"}))
            return roleOfHead();
        switch (m_levels.back().holds) {
        case Holds::Descriptions:
            if (isOneOf(at(m_index - 1), {"@"}))
                return TextRole::Macro;
            if (isOneOf(at(m_index + 1), {":"}))
                return TextRole::Feature;
            return hasArguments() ? TextRole::Relation : TextRole::Type;
        case Holds::Features:
            return TextRole::Feature;
        case Holds::Goals:
        case Holds::PrologGoals:
            return TextRole::Relation;
        default:
            return name.kind == Kind::QuotedName ? TextRole::Quoted : TextRole::Plain;
        }
    }

    TextRole roleOfHead() const {
        if (isOneOf(at(m_neck), {"macro", ":="}))
            return TextRole::Macro;
        return isOneOf(at(m_neck), {"if", "+++>"}) ? TextRole::Relation : TextRole::Word;
    }

    bool isKeyword(const Token& name) const {
        if (m_index == 0)
            return m_neck == 0 && isOneOf(name, {"empty", "semantics", "ext", "fun", ":-"});
        const bool followsOperand =
            at(m_index - 1).is(')') || at(m_index - 1).is(']') ||
            (m_previous != TextRole::Keyword && m_previous != TextRole::Punctuation) ||
            m_index == m_neck;
        if (followsOperand &&
            isOneOf(name, {"sub", "intro", "cons", "goal", "macro", "if", "rule", "lex_rule",
                           "morphs", "becomes", "when", "forall", "do"}))
            return true;
        return isOneOf(name,
                       {"--->", "===>", "**>", "+++>", "*>", ":=", "~~>", "##", ":-", "a_", "@"}) ||
               (isOneOf(name, {"prolog"}) && hasArguments()) ||
               (isOneOf(name, {"cat", "cats", "goal", "sem_head", "sem_goal"}) &&
                isOneOf(at(m_index + 1), {">"}));
    }

    void enter(const Token& keyword) {
        const bool marksLine = isOneOf(at(m_index + 1), {">"});
        if (keyword.text == "a_")
            m_levels.push_back({Holds::Terms, true});
        else if (keyword.text == "when")
            m_levels.push_back({Holds::PrologGoals, true});
        else if (isOneOf(keyword, {"goal", "sem_goal"}) && marksLine)
            m_levels.push_back({Holds::Goals, true});
        else if (isOneOf(keyword, {"if", "goal", "do", "morphs"}))
            m_levels = {{keyword.text == "morphs" ? Holds::Terms : Holds::Goals}};
    }

    std::span<const Token> m_tokens;
    std::size_t m_neck = 0; ///< The operator that says what kind of declaration this is, or 0.
    std::size_t m_index = 0;
    TextRole m_previous = TextRole::Plain;
    std::vector<Level> m_levels;
};

} // namespace

std::vector<Highlight> roles(std::string_view text) {
    std::vector<Highlight> highlights;
    std::vector<Token> statement;
    Lexer lexer(text);
    for (bool isAtEnd = false; !isAtEnd;) {
        const Token token = lexer.next();
        isAtEnd = token.kind == Kind::EndOfText;
        if (token.kind == Kind::Comment)
            highlights.push_back({token.begin, token.end, TextRole::Comment});
        else if (!isAtEnd)
            statement.push_back(token);
        if (isAtEnd || token.kind == Kind::FullStop) {
            StatementRoles found(statement);
            for (const Token& each : statement)
                highlights.push_back({each.begin, each.end, found.next()});
            statement.clear();
        }
    }
    std::ranges::sort(highlights, {}, &Highlight::begin);
    return highlights;
}

} // namespace gramwright::ale
