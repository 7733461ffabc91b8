#pragma once

// Reads constrained Horn clauses. There are no operators but `=`, so there is no precedence to
// settle, and each open bracket is a frame on a stack.
//
//     {label/Value, ...}   is read as   $record(label, Value, ...)
//     "text"               is read as   $string(text)

#include "engine/dialects/cup/tokens.h"
#include "engine/reader/syntax.h"

#include <set>

namespace gramwright::cup {

/// `Head :- Body ; Constraint.` A query has no head.
struct WrittenClause {
    std::optional<Syntax> head;
    std::vector<Syntax> body;
    std::vector<Syntax> constraint;
    std::vector<Symbol> variables; ///< Their names, by number.
    Span span;
    bool isTransformation = false; ///< It is a query that begins with `@`.
};

class ClauseReader {
public:
    struct Context {
        SymbolTable& symbols;
        SyntaxArena& arena;
        Diagnostics& diagnostics;
        std::size_t maxNesting = 0;
    };

    ClauseReader(std::string_view text, FileId file, Context context);

    /// The next clause or query, or nothing at the end. A faulty one is reported and passed over.
    std::optional<WrittenClause> next();
    /// The whole text as a query, whose `:-` and full stop are optional. Nothing after an error.
    std::optional<WrittenClause> query();

    /// The first name of each clause that was passed over.
    const std::set<Symbol>& headsPassedOver() const { return m_headsPassedOver; }

private:
    struct Frame {
        enum class Kind : std::uint8_t { Goal, Brackets, Arguments, List, Tail, Record };

        Kind kind = Kind::Goal;
        Symbol name{};
        std::uint32_t begin = 0;
        std::uint32_t openedAt = 0;
        std::vector<Syntax> items;
        std::optional<Syntax> leftSide; ///< Of an equation whose right side is being read.
    };

    struct SyntaxError {
        Span span;
        std::string message;
    };

    Token take();
    bool takeSymbol(std::string_view symbol);
    Span spanOf(const Token& token) const { return {m_file, token.begin, token.end}; }
    Span spanFrom(std::uint32_t begin) const { return {m_file, begin, m_previousEnd}; }

    WrittenClause readClause(bool isQuery);
    void readEnd(bool isQuery);
    std::vector<Syntax> readGoals();
    Syntax readGoal();
    std::optional<Syntax> beginTerm();
    std::optional<Syntax> beginName(const Token& name);
    std::optional<Syntax> beginBracket(const Token& bracket);
    void open(Frame::Kind kind, Symbol name, std::uint32_t begin);
    void readLabel();
    std::optional<Syntax> addItem(const Syntax& item);
    Syntax close(Frame frame);
    Syntax variable(const Token& token);
    SyntaxError unexpected() const;

    std::string_view m_text;
    FileId m_file;
    Context m_context;
    Tokens m_tokens;
    Token m_next;
    std::uint32_t m_previousEnd = 0;
    std::vector<Frame> m_frames;
    std::vector<Symbol> m_variables;
    std::unordered_map<Symbol, std::uint32_t> m_variableNumbers;
    std::set<Symbol> m_headsPassedOver;
};

} // namespace gramwright::cup
