#pragma once

// Reads constrained Horn clauses. There are no operators but `=`, so there is no precedence to
// settle, and each open bracket is a frame on a stack.
//
//     {label/Value, ...}   is read as   $record(label, Value, ...)
//     "text"               is read as   $string(text)

#include "engine/dialects/cup/tokens.h"
#include "engine/reader/token_reader.h"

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

class ClauseReader : public TokenReader<Tokens> {
public:
    using TokenReader::TokenReader;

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
        Span opener;
        std::vector<Syntax> items;
        std::optional<Syntax> leftSide; ///< Of an equation whose right side is being read.
    };

    bool takeSymbol(std::string_view symbol);
    WrittenClause readClause(bool isQuery);
    std::vector<Syntax> readGoals();
    Syntax readGoal();
    std::optional<Syntax> beginTerm();
    std::optional<Syntax> beginName(const Token& name);
    std::optional<Syntax> beginBracket(const Token& bracket);
    void open(Frame::Kind kind, Symbol name, std::uint32_t begin);
    void readLabel();
    std::optional<Syntax> addItem(const Syntax& item);
    Syntax close(Frame frame);

    SyntaxError unexpected();

    std::vector<Frame> m_frames;
    std::set<Symbol> m_headsPassedOver;
};

} // namespace gramwright::cup
