// A constituent has the role of a rule's name, and an atomic value that of a type.

#include "engine/dialects/patr/classic_lexer.h"
#include "engine/dialects/patr/patr_grammar.h"
#include "engine/reader/token_roles.h"

#include <algorithm>

namespace gramwright::patr {

namespace {

/// Follows a statement in classic notation from token to token.
class ClassicRoles {
public:
    TextRole of(const ClassicToken& token) {
        if (token.kind == Kind::Comment)
            return TextRole::Comment;
        const TextRole role = token.isName() ? ofName(token) : ofSign(token.kind);
        m_previous = token.kind;
        return role;
    }

private:
    using Kind = ClassicToken::Kind;
    enum class Place : std::uint8_t { Start, Head, MacroName, Link, Body, Path };

    TextRole ofSign(Kind kind) {
        if (kind == Kind::FullStop)
            m_place = Place::Start;
        else if (kind == Kind::Open)
            m_place = Place::Path;
        else if (kind == Kind::Close || kind == Kind::Colon || kind == Kind::Equals)
            m_place = Place::Body;
        if (kind == Kind::Invalid)
            return TextRole::Invalid;
        return kind == Kind::Arrow ? TextRole::Keyword : TextRole::Punctuation;
    }

    TextRole ofName(const ClassicToken& name) {
        if (name.isKeyword() && (m_place == Place::Start || name.startsLine)) {
            m_place = name.is("Rule") || name.is("Word") ? Place::Head : Place::MacroName;
            m_hasConstituents = name.is("Rule") || name.is("Define");
            return TextRole::Keyword;
        }
        switch (m_place) {
        case Place::Start:
            return TextRole::Plain;
        case Place::Head:
            return TextRole::Word;
        case Place::MacroName:
            m_place = Place::Link;
            return TextRole::Macro;
        case Place::Link:
            m_place = Place::Body;
            return name.is("be") || name.is("as") ? TextRole::Keyword : TextRole::Plain;
        case Place::Path:
            return m_hasConstituents && m_previous == Kind::Open ? TextRole::Word
                                                                 : TextRole::Feature;
        case Place::Body:
            break;
        }
        if (m_previous != Kind::Equals)
            return TextRole::Macro;
        const bool isNumber = name.text.find_first_not_of("0123456789") == std::string::npos;
        return isNumber ? TextRole::Number : TextRole::Type;
    }

    Place m_place = Place::Start;
    Kind m_previous = Kind::FullStop;
    bool m_hasConstituents = false;
};

std::vector<Highlight> classicRoles(std::string_view text) {
    std::vector<Highlight> highlights;
    ClassicRoles found;
    ClassicLexer lexer(text);
    for (ClassicToken token = lexer.next(); token.kind != ClassicToken::Kind::EndOfText;
         token = lexer.next())
        highlights.push_back({token.begin, token.end, found.of(token)});
    return highlights;
}

/// Finds the roles in one statement in ProP's notation, by keeping track of what each open bracket
/// holds.
class PropRoles : StatementTokens {
public:
    explicit PropRoles(std::span<const Token> statement) : StatementTokens{statement} {
        for (std::size_t index = 1; index < tokens.size(); ++index) {
            const bool isHead = index == 1 && (is(index, "--->") || is(index, "macro"));
            if (isHead || is(index, "===>")) {
                m_isRule = !isHead;
                m_body = index + (m_isRule ? 3 : 1);
                break;
            }
        }
        m_levels.push_back(m_isRule ? Holds::Constituents : Holds::Descriptions);
    }

    TextRole next() {
        const Token& token = tokens[m_index];
        const TextRole role = token.isName() ? roleOfName(token) : roleOfOther(token);
        ++m_index;
        return role;
    }

private:
    using Kind = Token::Kind;
    enum class Holds : std::uint8_t { Constituents, Descriptions, Features, Terms };

    bool is(std::size_t index, std::string_view name) const {
        return at(index).kind == Kind::Name && at(index).text == name;
    }
    bool opensArguments(std::size_t index) const {
        return at(index).opensArguments() && at(index - 1).isName() && !isSign(at(index - 1)) &&
               index != m_body;
    }
    static bool isSign(const Token& name) {
        return name.kind == Kind::Name &&
               (name.text == ";" || isSymbolCharacter(static_cast<char32_t>(name.text[0])));
    }

    Holds heldBy(const Token& bracket) const {
        if (m_levels.back() == Holds::Terms || opensArguments(m_index))
            return Holds::Terms;
        if (bracket.is('('))
            return is(m_index - 1, ":") ? Holds::Descriptions : m_levels.back();
        return isPathAt(m_index) ? Holds::Features : Holds::Terms;
    }

    TextRole roleOfOther(const Token& token) {
        if (token.is('(') || token.is('['))
            m_levels.push_back(heldBy(token));
        else if ((token.is(')') || token.is(']')) && m_levels.size() > 1)
            m_levels.pop_back();
        return token.kind == Kind::Variable && is(m_index - 1, "@") ? TextRole::Macro
                                                                    : roleByKind(token);
    }

    TextRole roleOfName(const Token& name) const {
        if (m_index + 1 == m_body || is(m_index, "===>") || is(m_index, "@") || is(m_index, ":-"))
            return TextRole::Keyword;
        if (m_index < m_body)
            return is(m_body - 1, "macro") ? TextRole::Macro : TextRole::Word;
        if (isSign(name))
            return TextRole::Punctuation;
        if (m_levels.back() == Holds::Terms)
            return name.kind == Kind::QuotedName ? TextRole::Quoted : TextRole::Plain;
        if (m_body == 0)
            return TextRole::Relation;
        if (is(m_index - 1, "@"))
            return TextRole::Macro;
        if (m_levels.back() == Holds::Features) {
            const bool isOutermost = m_levels[m_levels.size() - 2] == Holds::Constituents;
            return isOutermost && at(m_index - 1).is('[') ? TextRole::Word : TextRole::Feature;
        }
        if (!is(m_index + 1, ":"))
            return TextRole::Type;
        const bool isOutermost = m_levels.back() == Holds::Constituents;
        return isOutermost && !is(m_index - 1, ":") ? TextRole::Word : TextRole::Feature;
    }

    std::size_t m_body = 0; ///< Where the description begins, or 0 in a Prolog clause.
    bool m_isRule = false;
    std::size_t m_index = 0;
    std::vector<Holds> m_levels;
};

} // namespace

std::vector<Highlight> roles(std::string_view text) {
    return isClassic(text) ? classicRoles(text) : rolesByStatement<PropRoles>(text);
}

} // namespace gramwright::patr
