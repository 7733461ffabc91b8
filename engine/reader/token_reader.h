#pragma once

#include "engine/reader/lexer.h"
#include "engine/reader/syntax.h"
#include "engine/text/sources.h"

#include <fmt/format.h>

#include <array>
#include <unordered_map>

namespace gramwright {

/// What readers of Prolog's tokens have in common, whatever their grammar: looking ahead,
/// variables, numbers, and the messages on brackets. `Tokens` gives each token from `next()`.
template <typename Tokens>
class TokenReader {
public:
    struct Context {
        SymbolTable& symbols;
        SyntaxArena& arena;
        Diagnostics& diagnostics;
        std::size_t maxNesting = 0;
    };
    struct Variable {
        Symbol name{};
        Span span; ///< Of its first use.
        std::uint32_t uses = 0;
    };

    TokenReader(std::string_view text, FileId file, Context context)
        : m_text(text), m_file(file), m_context(context), m_tokens(text) {}

    /// The variables of the last statement, by number.
    const std::vector<Variable>& variables() const { return m_variables; }

protected:
    const Context& context() const { return m_context; }
    std::string_view text() const { return m_text; }
    std::string_view written(const Token& token) const {
        return m_text.substr(token.begin, token.end - token.begin);
    }
    Span spanOf(const Token& token) const { return {m_file, token.begin, token.end}; }
    Span spanFrom(std::uint32_t begin) const { return {m_file, begin, m_previousEnd}; }
    Span lastLetter() const { return spanFrom(m_previousEnd - 1); }

    const Token& peek(std::size_t ahead = 0) {
        while (m_aheadCount <= ahead) {
            Token& token = m_ahead.at(m_aheadCount++);
            for (token = m_tokens.next(); token.kind == Token::Kind::Comment;
                 token.followsLayout = true)
                token = m_tokens.next();
        }
        return m_ahead.at(ahead);
    }

    Token take() {
        const Token token = peek();
        m_ahead[0] = m_ahead[1];
        --m_aheadCount;
        m_previousEnd = token.end;
        return token;
    }

    void beginStatement() {
        m_variables.clear();
        m_variableNumbers.clear();
    }

    /// The first token of a term, or an error if the next cannot be one.
    Token takeFirst(bool canStartTerm) {
        if (peek().kind == Token::Kind::Invalid)
            throw SyntaxError{spanOf(peek()), std::string(peek().text)};
        if (peek().kind == Token::Kind::EndOfText)
            throw SyntaxError{spanFrom(m_previousEnd), "the text ends where a term should follow"};
        if (!canStartTerm)
            throw SyntaxError{spanOf(peek()),
                              fmt::format("a term is missing before '{}'", peek().text)};
        return take();
    }

    /// The variable or number that begins with the token just taken, if one does.
    std::optional<Syntax> variableOrNumber(const Token& first) {
        if (first.kind == Token::Kind::Variable)
            return variable(first);
        const bool isNegative = first.isOneOf({"-"}) && !peek().followsLayout && peek().isNumber();
        if (!isNegative && !first.isNumber())
            return std::nullopt;
        const Token number = isNegative ? take() : first;
        const int sign = isNegative ? -1 : 1;
        return number.kind == Token::Kind::Integer
                   ? Syntax::integer(sign * number.integer, spanFrom(first.begin))
                   : Syntax::real(sign * number.real, spanFrom(first.begin));
    }

    Syntax list(std::span<const Syntax> items, bool endsInTail, Span span) const {
        return endsInTail ? m_context.arena.list(items.first(items.size() - 1), items.back(), span)
                          : m_context.arena.list(items, Syntax::atom("[]"_sym, lastLetter()), span);
    }

    void checkNesting(std::size_t depth) const {
        if (depth > m_context.maxNesting)
            throw SyntaxError{lastLetter(),
                              fmt::format("brackets are nested deeper than the nesting limit of {}",
                                          m_context.maxNesting)};
    }

    /// Returns whether the statement has ended. A full stop that is only missing, at the end or
    /// before a line that could begin a statement, is reported: both are probably sound.
    bool takeFullStop(bool isNeeded, bool couldBeginStatement) {
        const bool isAtEnd = peek().kind == Token::Kind::EndOfText;
        if (peek().kind == Token::Kind::FullStop)
            take();
        else if (isNeeded && (isAtEnd || (couldBeginStatement && m_text[peek().begin - 1] == '\n')))
            m_context.diagnostics.error(lastLetter(),
                                        "a full stop is missing at the end of this clause");
        else
            return isAtEnd;
        return true;
    }

    /// Throws if the next token is invalid, or at odds with the innermost open bracket.
    void checkBrackets(std::optional<Span> open) {
        const Token& token = peek();
        if (token.kind == Token::Kind::Invalid)
            throw SyntaxError{spanOf(token), std::string(token.text)};
        if (open && (token.closes() || token.ends()))
            throw SyntaxError{*open,
                              fmt::format("this '{}' is not closed before {}", m_text[open->begin],
                                          token.ends()
                                              ? "the end of the clause"
                                              : fmt::format("the '{}' that follows", token.text))};
        if (token.closes())
            throw SyntaxError{spanOf(token),
                              fmt::format("this '{}' closes no bracket", token.text)};
    }

private:
    Syntax variable(const Token& token) {
        if (peek().opensArguments())
            throw SyntaxError{
                spanOf(token),
                fmt::format(
                    "{} is a variable and cannot take arguments; a name begins with a small letter",
                    token.text)};
        const Symbol name = m_context.symbols.intern(token.text);
        auto number = static_cast<std::uint32_t>(m_variables.size());
        if (name != "_"_sym)
            number = m_variableNumbers.try_emplace(name, number).first->second;
        if (number == m_variables.size())
            m_variables.push_back({name, spanOf(token)});
        ++m_variables[number].uses;
        return Syntax::variable(name, number, spanOf(token));
    }

    std::string_view m_text;
    FileId m_file;
    Context m_context;
    Tokens m_tokens;
    std::array<Token, 2> m_ahead;
    std::size_t m_aheadCount = 0;
    std::uint32_t m_previousEnd = 0;
    std::vector<Variable> m_variables;
    std::unordered_map<Symbol, std::uint32_t> m_variableNumbers;
};

} // namespace gramwright
