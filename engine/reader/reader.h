#pragma once

// An operator-precedence reader for Prolog terms. It is the usual recursive descent with the
// recursion made explicit: each construct that waits for an operand is a frame on a stack.
//
// It accepts all that ISO does, and more where grammars rely on it: an operator may stand as a
// plain name wherever it cannot be an operator, and an argument may have any priority.

#include "engine/reader/operators.h"
#include "engine/reader/token_reader.h"

#include <optional>
#include <vector>

namespace gramwright {

/// The name that a symbol table has for each text that was met as a string.
std::string stringMark(std::string_view text);

class Reader : public TokenReader<Lexer> {
public:
    /// The operators are consulted as reading goes on, so a directive can add to them.
    struct Context {
        SymbolTable& symbols;
        const OperatorTable& operators;
        SyntaxArena& arena;
        Diagnostics& diagnostics;
        std::size_t maxNesting = 0;
    };

    Reader(std::string_view text, FileId file, Context context);

    /// The next statement, or nothing at the end of the text. A faulty statement is reported
    /// and passed over.
    std::optional<Statement> next();

    /// The whole text as one term, for which the full stop is optional. Nothing after an error.
    std::optional<Statement> whole();

    /// The names in the statements passed over, which may have been meant to define them.
    const std::vector<Symbol>& namesPassedOver() const { return m_namesPassedOver; }

private:
    struct Frame {
        enum class Kind : std::uint8_t { Prefix, Infix, Brackets, Arguments, List, Tail, Braces };

        Kind kind = Kind::Brackets;
        Symbol name{};
        int priority = 0;
        std::uint32_t begin = 0;
        Span opener;
        std::size_t firstOperand = 0;
        int outerLimit = 0;
        bool outerCommaEnds = false;
    };

    /// A term with the extent of its text, which takes in any brackets around it.
    struct Operand {
        Syntax term;
        int priority = 0;
        std::uint32_t begin = 0;
    };

    OperatorUses operatorsOf(const Token& token) const;
    OperatorUses directiveOperatorsOf(const Token& token) const;

    std::optional<Statement> readStatement(bool needsFullStop);
    Syntax readTerm();
    std::optional<Operand> beginOperand();
    std::optional<Operand> beginName(const Token& name);
    std::optional<Operand> beginBracket(const Token& bracket);
    bool appliesAsPrefix(const Token& name, Operator prefix);
    bool applyOperator(Operand& left, bool& needsOperand);
    std::optional<Operand> reduce(const Operand& last);
    void open(Frame::Kind kind, Symbol name, int priority, std::uint32_t begin, int limit);

    Syntax quotedText(const Token& string);

    SyntaxError unexpected();
    void passOver(std::uint32_t statementBegin);

    Context m_context;
    std::vector<Frame> m_frames;
    std::vector<Syntax> m_operands;
    std::size_t m_nesting = 0;
    int m_limit = 0;          ///< The highest priority that the operand being read may have.
    bool m_commaEnds = false; ///< In arguments and lists, where a comma is no operator.

    std::vector<Symbol> m_namesPassedOver;
};

} // namespace gramwright
