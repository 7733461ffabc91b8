#pragma once

#include "engine/dialects/ud/lexer.h"
#include "engine/dialects/ud/syntax.h"

#include <optional>
#include <span>
#include <utility>

namespace gramwright::ud {

/// Reads the tokens of one item from left to right. Its functions throw SyntaxError.
class TermReader {
public:
    /// The last token is the End. Terms are added to the list as they are read.
    TermReader(std::span<const Token> tokens, FileId file, SymbolTable& symbols,
               std::size_t deepest, std::vector<Term>& terms);

    const Token& peek(std::size_t ahead = 0) const;
    bool atEnd() const { return peek().kind == Token::Kind::End; }
    bool accept(std::string_view sign);
    /// `what` names all that could have come here, if the sign is not the only such thing.
    void expect(std::string_view sign, std::string_view what = {});
    [[noreturn]] void refuse(std::string_view expected) const;
    /// From a token's start to the end of the last one taken.
    Span since(const Token& first) const;
    Span spanOf(const Token& token) const { return {m_file, token.begin, token.end()}; }

    Name atom(std::string_view what);
    Name capital(std::string_view what);
    /// Takes a bracket that touches the last token.
    bool acceptArguments();

    TermId term();
    TermId variable(std::string_view what);
    TermId path();
    std::vector<Name> atomsUpTo(std::string_view closer);
    TermId add(Term::Kind kind, Span span, std::vector<TermId> parts, std::vector<Name> names = {});

private:
    /// A term whose closing bracket is still to come.
    struct Open {
        std::optional<Term::Kind> kind; ///< None for brackets that only group.
        const Token* first = nullptr;
        std::vector<TermId> parts;
        bool isInTail = false;
        /// An operator inside it that waits for its right operand, and the left one.
        std::optional<std::pair<Term::Kind, TermId>> operation;
    };

    Name takeName();
    std::optional<TermId> beginPrimary();
    std::optional<TermId> open(std::optional<Term::Kind> kind, const Token& first,
                               std::vector<TermId> parts = {});
    std::optional<TermId> continueOpen(TermId part);
    std::optional<Term::Kind> acceptOperator();
    std::vector<Name> set(std::string_view what, bool isInPath = false);
    TermId negation();

    std::span<const Token> m_tokens;
    std::size_t m_next = 0;
    FileId m_file;
    SymbolTable& m_symbols;
    std::size_t m_deepest;
    std::vector<Term>& m_terms;
    std::vector<Open> m_open;
};

} // namespace gramwright::ud
