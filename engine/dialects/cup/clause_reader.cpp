#include "engine/dialects/cup/clause_reader.h"

#include <fmt/format.h>

#include <utility>

namespace gramwright::cup {

namespace {

using Kind = Token::Kind;

bool ends(const Token& token) {
    return token.kind == Kind::FullStop || token.kind == Kind::EndOfText;
}

bool closes(const Token& token) {
    return token.is(')') || token.is(']') || token.is('}');
}

bool opensArguments(const Token& token) {
    return token.is('(') && !token.followsLayout;
}

} // namespace

ClauseReader::ClauseReader(std::string_view text, FileId file, Context context)
    : m_text(text), m_file(file), m_context(context), m_tokens(text) {
    take();
}

Token ClauseReader::take() {
    const Token token = std::exchange(m_next, m_tokens.next());
    while (m_next.kind == Kind::Comment) {
        m_next = m_tokens.next();
        m_next.followsLayout = true;
    }
    m_previousEnd = token.end;
    return token;
}

bool ClauseReader::takeSymbol(std::string_view symbol) {
    const bool isThere = isSymbol(m_next, symbol);
    if (isThere)
        take();
    return isThere;
}

std::optional<WrittenClause> ClauseReader::next() {
    while (m_next.kind != Kind::EndOfText) {
        const Token first = m_next;
        try {
            return readClause(false);
        } catch (SyntaxError& error) {
            m_context.diagnostics.error(error.span, std::move(error.message));
            if (first.isName())
                m_headsPassedOver.insert(m_context.symbols.intern(first.text));
            while (!ends(take())) {
            }
        }
    }
    return std::nullopt;
}

std::optional<WrittenClause> ClauseReader::query() {
    try {
        WrittenClause clause = readClause(true);
        if (m_next.kind != Kind::EndOfText)
            throw SyntaxError{spanOf(m_next), "nothing may follow the full stop"};
        return clause;
    } catch (SyntaxError& error) {
        m_context.diagnostics.error(error.span, std::move(error.message));
        return std::nullopt;
    }
}

WrittenClause ClauseReader::readClause(bool isQuery) {
    m_variables.clear();
    m_variableNumbers.clear();
    const std::uint32_t begin = m_next.begin;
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
    if (isSymbol(m_next, ";"))
        throw SyntaxError{spanOf(m_next),
                          "the constraint has begun already; ';' comes once, before it, and does "
                          "not mean 'or'"};
    readEnd(isQuery);
    clause.variables = m_variables;
    clause.span = spanFrom(begin);
    return clause;
}

void ClauseReader::readEnd(bool isQuery) {
    const bool isAtEnd = m_next.kind == Kind::EndOfText;
    if (m_next.kind == Kind::FullStop) {
        take();
    } else if (!isQuery && (isAtEnd || (m_next.isName() && m_text[m_next.begin - 1] == '\n'))) {
        // Both this clause and the next are probably sound, so keep them.
        m_context.diagnostics.error(spanFrom(m_previousEnd - 1),
                                    "a full stop is missing at the end of this clause");
    } else if (!isAtEnd) {
        throw unexpected();
    }
}

std::vector<Syntax> ClauseReader::readGoals() {
    std::vector<Syntax> goals;
    while (true) {
        const Syntax goal = readGoal();
        for (const Syntax* conjunct : operandsOf(","_sym, goal))
            goals.push_back(*conjunct);
        if (!m_next.is(','))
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
                    m_context.arena.compound("="_sym, {*left, *term}, spanFrom(left->span().begin));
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
    if (m_next.kind == Kind::Invalid)
        throw unexpected();
    if (m_next.kind == Kind::EndOfText)
        throw SyntaxError{spanFrom(m_previousEnd), "the text ends where a term should follow"};
    if (ends(m_next) || closes(m_next) || m_next.is(',') || m_next.is('|') || isSymbol(m_next, ";"))
        throw SyntaxError{spanOf(m_next),
                          fmt::format("a term is missing before '{}'", m_next.text)};
    const Token token = take();
    switch (token.kind) {
    case Kind::Variable:
        return variable(token);
    case Kind::Integer:
        return Syntax::integer(token.integer, spanOf(token));
    case Kind::Float:
        return Syntax::real(token.real, spanOf(token));
    case Kind::String:
        return m_context.arena.compound(
            m_context.symbols.intern("$string"),
            {Syntax::atom(m_context.symbols.intern(token.text), spanOf(token))}, spanOf(token));
    case Kind::Punctuation:
        return beginBracket(token);
    default:
        return beginName(token);
    }
}

std::optional<Syntax> ClauseReader::beginName(const Token& name) {
    if (name.text == "$record" || name.text == "$string")
        throw SyntaxError{spanOf(name), fmt::format("the name '{}' is reserved", name.text)};
    const Symbol symbol = m_context.symbols.intern(name.text);
    if (opensArguments(m_next)) {
        take();
        open(Frame::Kind::Arguments, symbol, name.begin);
        return std::nullopt;
    }
    if (isSymbol(name, "-") && !m_next.followsLayout &&
        (m_next.kind == Kind::Integer || m_next.kind == Kind::Float)) {
        const Token number = take();
        return number.kind == Kind::Integer ? Syntax::integer(-number.integer, spanFrom(name.begin))
                                            : Syntax::real(-number.real, spanFrom(name.begin));
    }
    return Syntax::atom(symbol, spanOf(name));
}

std::optional<Syntax> ClauseReader::beginBracket(const Token& bracket) {
    const Symbol name = bracket.is('[') ? "[]"_sym : "$record"_sym;
    if (bracket.is('(')) {
        open(Frame::Kind::Brackets, {}, bracket.begin);
    } else if (m_next.is(bracket.is('[') ? ']' : '}')) {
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
    if (m_frames.size() > m_context.maxNesting)
        throw SyntaxError{spanFrom(m_previousEnd - 1),
                          fmt::format("brackets are nested deeper than the nesting limit of {}",
                                      m_context.maxNesting)};
    m_frames.push_back({kind, name, begin, m_previousEnd - 1, {}, {}});
}

void ClauseReader::readLabel() {
    if (m_next.kind == Kind::Invalid || ends(m_next))
        throw unexpected();
    const std::string_view written = m_text.substr(m_next.begin, m_next.end - m_next.begin);
    if (m_next.kind == Kind::Punctuation || isSymbol(m_next, "/"))
        throw SyntaxError{spanOf(m_next), fmt::format("a label is missing before '{}'", written)};
    if (!m_next.isName())
        throw SyntaxError{spanOf(m_next),
                          fmt::format("{} cannot be a label: a label is an atom", written)};
    const Syntax label = Syntax::atom(m_context.symbols.intern(m_next.text), spanOf(m_next));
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
    if ((m_next.is(',') && frame.kind != Tail) || (m_next.is('|') && frame.kind == List)) {
        if (take().is('|'))
            frame.kind = Tail;
        if (frame.kind == Record)
            readLabel();
        return std::nullopt;
    }
    const char opener = m_text[frame.openedAt];
    if (!m_next.is(opener == '(' ? ')' : opener == '[' ? ']' : '}'))
        throw unexpected();
    take();
    Frame closed = std::move(frame);
    m_frames.pop_back();
    return close(std::move(closed));
}

Syntax ClauseReader::close(Frame frame) {
    using enum Frame::Kind;
    SyntaxArena& arena = m_context.arena;
    const Span span = spanFrom(frame.begin);
    if (frame.kind == List)
        return arena.list(frame.items, Syntax::atom("[]"_sym, spanFrom(span.end - 1)), span);
    if (frame.kind == Tail)
        return arena.list(std::span(frame.items).first(frame.items.size() - 1), frame.items.back(),
                          span);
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
                                                        m_context.symbols.name(label.name()))};
    }
    return arena.compound(frame.name, frame.items, span);
}

Syntax ClauseReader::variable(const Token& token) {
    if (opensArguments(m_next))
        throw SyntaxError{spanOf(token), fmt::format("{} is a variable and cannot take arguments; "
                                                     "a name begins with a small letter",
                                                     token.text)};
    const Symbol name = m_context.symbols.intern(token.text);
    auto number = static_cast<std::uint32_t>(m_variables.size());
    if (name != "_"_sym)
        number = m_variableNumbers.try_emplace(name, number).first->second;
    if (number == m_variables.size())
        m_variables.push_back(name);
    return Syntax::variable(name, number, spanOf(token));
}

/// Says why the next token cannot follow what has been read.
ClauseReader::SyntaxError ClauseReader::unexpected() const {
    const Span span = spanOf(m_next);
    if (m_next.kind == Kind::Invalid)
        return {span, std::string(m_next.text)};
    const std::string_view written = m_text.substr(m_next.begin, m_next.end - m_next.begin);
    if (m_frames.size() > 1 && (closes(m_next) || ends(m_next))) {
        const std::uint32_t at = m_frames.back().openedAt;
        return {{m_file, at, at + 1},
                fmt::format("this '{}' is not closed before {}", m_text[at],
                            ends(m_next) ? "the end of the clause"
                                         : fmt::format("the '{}' that follows", written))};
    }
    if (closes(m_next))
        return {span, fmt::format("this '{}' closes no bracket", written)};
    if (isSymbol(m_next, ";"))
        return {span, "';' cannot stand in brackets: it begins the clause's constraint, and "
                      "or(A, B) is a disjunction"};
    if (isSymbol(m_next, "/"))
        return {span, "'/' stands only between a label and its value, as in {label/value}"};
    if (m_next.is('('))
        return {span, "a comma is missing before this '('; no space may stand between a name and "
                      "its arguments"};
    if (m_next.is(',') || m_next.is('|') || isSymbol(m_next, "=") || isSymbol(m_next, ":-"))
        return {span, fmt::format("a '{}' cannot stand here", written)};
    if (m_next.kind == Kind::Name && written.size() > 1 && written[0] == '=')
        return {span, fmt::format("'{}' is no operator; if it is two, put a space between them",
                                  written)};
    return {span, fmt::format("a comma is missing before '{}'; cu-Prolog has no operator but '='",
                              written)};
}

} // namespace gramwright::cup
