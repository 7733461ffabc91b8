#include "engine/dialects/cup/clause_reader.h"

#include <fmt/format.h>

#include <utility>

namespace gramwright::cup {

using Kind = Token::Kind;

bool ClauseReader::takeSymbol(std::string_view symbol) {
    const bool isThere = isSymbol(peek(), symbol);
    if (isThere)
        take();
    return isThere;
}

std::optional<WrittenClause> ClauseReader::next() {
    while (peek().kind != Kind::EndOfText) {
        const Token first = peek();
        try {
            return readClause(false);
        } catch (SyntaxError& error) {
            context().diagnostics.error(error.span, std::move(error.message));
            if (first.isName())
                m_headsPassedOver.insert(context().symbols.intern(first.text));
            while (!take().ends()) {
            }
        }
    }
    return std::nullopt;
}

std::optional<WrittenClause> ClauseReader::query() {
    try {
        WrittenClause clause = readClause(true);
        if (peek().kind != Kind::EndOfText)
            throw SyntaxError{spanOf(peek()), "nothing may follow the full stop"};
        return clause;
    } catch (SyntaxError& error) {
        context().diagnostics.error(error.span, std::move(error.message));
        return std::nullopt;
    }
}

WrittenClause ClauseReader::readClause(bool isQuery) {
    beginStatement();
    const std::uint32_t begin = peek().begin;
    WrittenClause clause;
    clause.isTransformation = takeSymbol("@");
    if (!clause.isTransformation) {
        if (!takeSymbol(":-") && !takeSymbol("?-") && !isQuery)
            clause.head = readGoal();
        if (!clause.head || takeSymbol(":-"))
            clause.body = readGoals();
    }
    if (clause.isTransformation || takeSymbol(";"))
        clause.constraint = readGoals();
    if (isSymbol(peek(), ";"))
        throw SyntaxError{spanOf(peek()),
                          "the constraint has begun already; ';' comes once, before it, and does "
                          "not mean 'or'"};
    if (!takeFullStop(!isQuery, peek().isName()))
        throw unexpected();
    std::ranges::transform(variables(), std::back_inserter(clause.variables), &Variable::name);
    clause.span = spanFrom(begin);
    return clause;
}

std::vector<Syntax> ClauseReader::readGoals() {
    std::vector<Syntax> goals;
    while (true) {
        const Syntax goal = readGoal();
        for (const Syntax* conjunct : operandsOf(","_sym, goal))
            goals.push_back(*conjunct);
        if (!peek().is(','))
            return goals;
        take();
    }
}

Syntax ClauseReader::readGoal() {
    m_frames.assign(1, {});
    while (true) {
        for (std::optional<Syntax> term = beginTerm(); term; term = addItem(*term)) {
            Frame& frame = m_frames.back();
            if (const std::optional<Syntax> left = std::exchange(frame.leftSide, std::nullopt)) {
                term =
                    context().arena.compound("="_sym, {*left, *term}, spanFrom(left->span().begin));
            } else if (frame.kind != Frame::Kind::Record && takeSymbol("=")) {
                frame.leftSide = term;
                break;
            }
            if (frame.kind == Frame::Kind::Goal)
                return *term;
        }
    }
}

/// Reads a whole term, or opens a frame for one and returns nothing.
std::optional<Syntax> ClauseReader::beginTerm() {
    const bool isSeparator =
        peek().kind == Kind::Punctuation ? !peek().opens() : isSymbol(peek(), ";");
    const Token token = takeFirst(!isSeparator && !peek().ends());
    if (const std::optional<Syntax> term = variableOrNumber(token))
        return term;
    switch (token.kind) {
    case Kind::String:
        return context().arena.compound(
            context().symbols.intern("$string"),
            {Syntax::atom(context().symbols.intern(token.text), spanOf(token))}, spanOf(token));
    case Kind::Punctuation:
        return beginBracket(token);
    default:
        return beginName(token);
    }
}

std::optional<Syntax> ClauseReader::beginName(const Token& name) {
    if (name.text == "$record" || name.text == "$string")
        throw SyntaxError{spanOf(name), fmt::format("the name '{}' is reserved", name.text)};
    const Symbol symbol = context().symbols.intern(name.text);
    if (peek().opensArguments()) {
        take();
        open(Frame::Kind::Arguments, symbol, name.begin);
        return std::nullopt;
    }

    return Syntax::atom(symbol, spanOf(name));
}

std::optional<Syntax> ClauseReader::beginBracket(const Token& bracket) {
    const Symbol name = bracket.is('[') ? "[]"_sym : "$record"_sym;
    if (bracket.is('(')) {
        open(Frame::Kind::Brackets, {}, bracket.begin);
    } else if (peek().is(bracket.is('[') ? ']' : '}')) {
        take();
        return Syntax::atom(name, spanFrom(bracket.begin));
    } else if (bracket.is('[')) {
        open(Frame::Kind::List, name, bracket.begin);
    } else {
        open(Frame::Kind::Record, name, bracket.begin);
        readLabel();
    }
    return std::nullopt;
}

void ClauseReader::open(Frame::Kind kind, Symbol name, std::uint32_t begin) {
    checkNesting(m_frames.size());
    m_frames.push_back({kind, name, begin, lastLetter(), {}, {}});
}

void ClauseReader::readLabel() {
    if (peek().kind == Kind::Invalid || peek().ends())
        throw unexpected();
    const std::string_view written = this->written(peek());
    if (peek().kind == Kind::Punctuation || isSymbol(peek(), "/"))
        throw SyntaxError{spanOf(peek()), fmt::format("a label is missing before '{}'", written)};
    if (!peek().isName())
        throw SyntaxError{spanOf(peek()),
                          fmt::format("{} cannot be a label: a label is an atom", written)};
    const Syntax label = Syntax::atom(context().symbols.intern(peek().text), spanOf(peek()));
    take();
    if (!takeSymbol("/"))
        throw SyntaxError{
            label.span(),
            fmt::format("the label '{0}' needs a '/' and a value, as in {{{0}/Value}}", written)};
    m_frames.back().items.push_back(label);
}

/// Hands an item to the innermost frame. Returns nothing if that frame wants another.
std::optional<Syntax> ClauseReader::addItem(const Syntax& item) {
    using enum Frame::Kind;
    Frame& frame = m_frames.back();
    frame.items.push_back(item);
    if ((peek().is(',') && frame.kind != Tail) || (peek().is('|') && frame.kind == List)) {
        if (take().is('|'))
            frame.kind = Tail;
        if (frame.kind == Record)
            readLabel();
        return std::nullopt;
    }
    const char opener = text()[frame.opener.begin];
    if (!peek().is(opener == '(' ? ')' : opener == '[' ? ']' : '}'))
        throw unexpected();
    take();
    Frame closed = std::move(frame);
    m_frames.pop_back();
    return close(std::move(closed));
}

Syntax ClauseReader::close(Frame frame) {
    using enum Frame::Kind;
    SyntaxArena& arena = context().arena;
    const Span span = spanFrom(frame.begin);
    if (frame.kind == List || frame.kind == Tail)
        return list(frame.items, frame.kind == Tail, span);
    if (frame.kind == Brackets) {
        Syntax goals = frame.items.back();
        for (auto goal = frame.items.rbegin() + 1; goal != frame.items.rend(); ++goal)
            goals = arena.compound(","_sym, {*goal, goals}, span);
        return goals;
    }
    std::set<Symbol> labels;
    for (std::size_t index = 0; frame.kind == Record && index < frame.items.size(); index += 2) {
        if (const Syntax& label = frame.items[index]; !labels.insert(label.name()).second)
            throw SyntaxError{label.span(), fmt::format("the label '{}' occurs twice in this PST",
                                                        context().symbols.name(label.name()))};
    }
    return arena.compound(frame.name, frame.items, span);
}

/// Says why the next token cannot follow what has been read.
SyntaxError ClauseReader::unexpected() {
    checkBrackets(m_frames.size() > 1 ? std::optional(m_frames.back().opener) : std::nullopt);
    const Span span = spanOf(peek());
    const std::string_view written = this->written(peek());
    if (isSymbol(peek(), ";"))
        return {span, "';' cannot stand in brackets: it begins the clause's constraint, and "
                      "or(A, B) is a disjunction"};
    if (isSymbol(peek(), "/"))
        return {span, "'/' stands only between a label and its value, as in {label/value}"};
    if (peek().is('('))
        return {span, "a comma is missing before this '('; no space may stand between a name and "
                      "its arguments"};
    if (peek().is(',') || peek().is('|') || isSymbol(peek(), "=") || isSymbol(peek(), ":-"))
        return {span, fmt::format("a '{}' cannot stand here", written)};
    if (peek().kind == Kind::Name && written.size() > 1 && written[0] == '=')
        return {span, fmt::format("'{}' is no operator; if it is two, put a space between them",
                                  written)};
    return {span, fmt::format("a comma is missing before '{}'; cu-Prolog has no operator but '='",
                              written)};
}

} // namespace gramwright::cup
