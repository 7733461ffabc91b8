#include "engine/reader/reader.h"

#include "engine/text/unicode.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace gramwright {

namespace {

using Kind = Token::Kind;

constexpr int comparisonPriority = 700;

bool canStartTerm(const Token& token) {
    if (token.kind == Kind::Punctuation)
        return token.is('(') || token.is('[') || token.is('{');
    return token.kind != Kind::FullStop && token.kind != Kind::EndOfText;
}

bool opensArguments(const Token& token) {
    return token.is('(') && !token.followsLayout;
}

bool isWord(const Token& token) {
    return token.isName() && !token.text.empty() &&
           isNameCharacter(codePointAt(token.text, 0).value);
}

/// An arrow of the wrong length is the commonest slip. Otherwise two signs have run together.
std::string adviceOnSigns(std::string_view written, const OperatorTable& operators) {
    std::set<std::string_view> arrows;
    for (const auto& [name, uses] : operators.entries()) {
        if (uses.infix && name.size() > 2 && name.ends_with('>') && written.ends_with('>') &&
            name[0] == written[0])
            arrows.insert(name);
    }
    return arrows.empty() ? "; if it is two, put a space between them"
                          : fmt::format("; did you mean '{}'?", fmt::join(arrows, "' or '"));
}

} // namespace

Reader::Reader(std::string_view text, FileId file, Context context)
    : m_text(text), m_file(file), m_context(context), m_lexer(text) {}

void Reader::readAhead() {
    Token token = m_lexer.next();
    while (token.kind == Kind::Comment) {
        token = m_lexer.next();
        token.followsLayout = true;
    }
    m_ahead.at(m_aheadCount++) = token;
}

Token Reader::take() {
    const Token token = peek();
    m_ahead[0] = m_ahead[1];
    --m_aheadCount;
    m_previousEnd = token.end;
    return token;
}

OperatorUses Reader::operatorsOf(const Token& token) const {
    if (token.is(',') || token.is('|'))
        return m_commaEnds ? OperatorUses{} : m_context.operators.find(token.is(',') ? "," : ";");
    return token.kind == Kind::Name ? m_context.operators.find(token.text) : OperatorUses{};
}

std::optional<Statement> Reader::next() {
    while (peek().kind != Kind::EndOfText) {
        if (auto statement = readStatement(true))
            return statement;
    }
    return std::nullopt;
}

std::optional<Statement> Reader::whole() {
    auto statement = readStatement(false);
    if (!statement || peek().kind == Kind::EndOfText)
        return statement;
    m_context.diagnostics.error(spanOf(peek()), "nothing may follow the full stop");
    return std::nullopt;
}

std::optional<Statement> Reader::readStatement(bool needsFullStop) {
    const std::uint32_t begin = peek().begin;
    try {
        const Syntax term = readTerm();
        const Token& end = peek();
        const bool atEnd = end.kind == Kind::EndOfText;
        if (end.kind == Kind::FullStop) {
            take();
        } else if (needsFullStop && (atEnd || (startsLine(end) && canStartTerm(end)))) {
            // Both this clause and the next are probably sound, so keep them.
            m_context.diagnostics.error({m_file, m_previousEnd - 1, m_previousEnd},
                                        "a full stop is missing at the end of this clause");
        } else if (!atEnd) {
            throw unexpected(end);
        }
        return Statement{term, static_cast<std::uint32_t>(m_variables.size())};
    } catch (SyntaxError& error) {
        m_context.diagnostics.error(error.span, std::move(error.message));
        passOver(begin);
        return std::nullopt;
    }
}

Syntax Reader::readTerm() {
    m_frames.clear();
    m_operands.clear();
    m_variables.clear();
    m_variableNumbers.clear();
    m_nesting = 0;
    m_limit = Operator::maxPriority;
    m_commaEnds = false;
    std::optional<Operand> operand;
    while (true) {
        bool needsOperand = false;
        if (!operand) {
            operand = beginOperand();
        } else if (applyOperator(*operand, needsOperand)) {
            if (needsOperand)
                operand.reset();
        } else if (m_frames.empty()) {
            return operand->term;
        } else {
            operand = reduce(*operand);
        }
    }
}

/// Reads a whole operand, or opens a frame for one and returns nothing.
std::optional<Reader::Operand> Reader::beginOperand() {
    if (peek().kind == Kind::Invalid)
        throw SyntaxError{spanOf(peek()), std::string(peek().text)};
    if (!canStartTerm(peek())) {
        const Token& token = peek();
        if (token.kind == Kind::EndOfText)
            throw SyntaxError{spanFrom(m_previousEnd), "the text ends where a term should follow"};
        throw SyntaxError{spanOf(token), fmt::format("a term is missing before '{}'", token.text)};
    }
    const Token token = take();
    switch (token.kind) {
    case Kind::Variable:
        if (opensArguments(peek()))
            throw SyntaxError{spanOf(token),
                              fmt::format("{} is a variable and cannot take arguments; a name "
                                          "begins with a small letter",
                                          token.text)};
        return Operand{variable(token), 0, token.begin};
    case Kind::Integer:
        return Operand{Syntax::integer(token.integer, spanOf(token)), 0, token.begin};
    case Kind::Float:
        return Operand{Syntax::real(token.real, spanOf(token)), 0, token.begin};
    case Kind::String:
        return Operand{codes(token), 0, token.begin};
    case Kind::Punctuation:
        return beginBracket(token);
    default:
        return beginName(token);
    }
}

std::optional<Reader::Operand> Reader::beginName(const Token& name) {
    const Symbol symbol = m_context.symbols.intern(name.text);
    if (opensArguments(peek())) {
        take();
        open(Frame::Kind::Arguments, symbol, 0, name.begin, Operator::maxPriority);
        return std::nullopt;
    }
    if (name.kind == Kind::Name && symbol == "-"_sym && !peek().followsLayout &&
        (peek().kind == Kind::Integer || peek().kind == Kind::Float)) {
        const Token number = take();
        const Span span = spanFrom(name.begin);
        return Operand{number.kind == Kind::Integer ? Syntax::integer(-number.integer, span)
                                                    : Syntax::real(-number.real, span),
                       0, name.begin};
    }
    if (canStartTerm(peek())) {
        const Operator prefix = operatorsOf(name).prefix;
        if (prefix && appliesAsPrefix(name, prefix)) {
            open(Frame::Kind::Prefix, symbol, std::min(prefix.priority, m_limit), name.begin,
                 std::min(prefix.rightLimit(), m_limit));
            return std::nullopt;
        }
    }
    return Operand{Syntax::atom(symbol, spanOf(name)), 0, name.begin};
}

std::optional<Reader::Operand> Reader::beginBracket(const Token& bracket) {
    if (bracket.is('(')) {
        open(Frame::Kind::Brackets, {}, 0, bracket.begin, Operator::maxPriority);
        return std::nullopt;
    }
    const bool isList = bracket.is('[');
    if (!peek().is(isList ? ']' : '}')) {
        open(isList ? Frame::Kind::List : Frame::Kind::Braces, "{}"_sym, 0, bracket.begin,
             Operator::maxPriority);
        return std::nullopt;
    }
    Token name = bracket;
    name.kind = Kind::QuotedName;
    name.text = isList ? "[]" : "{}";
    name.end = take().end;
    return beginName(name);
}

/// A prefix operator that an infix operator follows may be a plain name, as in `gen:masc` or
/// `empty ---> ...`, or the infix operator may be its operand, as in `@ mod` or `a_ - X`.
bool Reader::appliesAsPrefix(const Token& name, Operator prefix) {
    const Token next = peek();
    const OperatorUses uses = operatorsOf(next);
    if (!uses.infix)
        return true;
    const Token& after = peek(1);
    if (!canStartTerm(after))
        return true;
    const bool isKeyword = isWord(name) && prefix.priority >= comparisonPriority;
    if (opensArguments(after))
        return !isKeyword || uses.prefix || (isWord(next) && uses.infix.priority < prefix.priority);
    if (const OperatorUses afterUses = operatorsOf(after);
        isWord(next) && !isWord(after) && afterUses.infix && !afterUses.prefix)
        return true;
    return uses.prefix && uses.prefix.priority <= prefix.rightLimit() &&
           !(isWord(next) && uses.infix.priority > prefix.priority);
}

/// Takes an infix or postfix operator if one follows that may apply to `left`.
bool Reader::applyOperator(Operand& left, bool& needsOperand) {
    const OperatorUses uses = operatorsOf(peek());
    const auto fits = [&](Operator candidate) {
        return candidate && candidate.priority <= m_limit && left.priority <= candidate.leftLimit();
    };
    needsOperand = fits(uses.infix) && (!fits(uses.postfix) || canStartTerm(peek(1)));
    if (!needsOperand && !fits(uses.postfix))
        return false;
    const Token token = take();
    const Symbol name = token.is('|') ? ";"_sym : m_context.symbols.intern(token.text);
    if (needsOperand) {
        open(Frame::Kind::Infix, name, uses.infix.priority, left.begin, uses.infix.rightLimit());
        m_operands.push_back(left.term);
    } else {
        left = {m_context.arena.compound(name, {left.term}, spanFrom(left.begin)),
                uses.postfix.priority, left.begin};
    }
    return true;
}

void Reader::open(Frame::Kind kind, Symbol name, int priority, std::uint32_t begin, int limit) {
    m_frames.push_back(
        {kind, name, priority, begin, m_previousEnd - 1, m_operands.size(), m_limit, m_commaEnds});
    m_limit = limit;
    if (kind == Frame::Kind::Prefix || kind == Frame::Kind::Infix)
        return;
    m_commaEnds = kind == Frame::Kind::Arguments || kind == Frame::Kind::List;
    if (++m_nesting > m_context.maxNesting)
        throw SyntaxError{spanFrom(m_previousEnd - 1),
                          fmt::format("brackets are nested deeper than the nesting limit of {}",
                                      m_context.maxNesting)};
}

/// Hands an operand to the innermost frame. Returns nothing if that frame wants another.
std::optional<Reader::Operand> Reader::reduce(const Operand& last) {
    using enum Frame::Kind;
    Frame& frame = m_frames.back();
    m_operands.push_back(last.term);
    if (frame.kind != Prefix && frame.kind != Infix) {
        const bool continues = peek().is(',') && (frame.kind == Arguments || frame.kind == List);
        const bool startsTail = peek().is('|') && frame.kind == List;
        const char closer = frame.kind == Braces ? '}' : frame.kind >= List ? ']' : ')';
        if (!continues && !startsTail && !peek().is(closer))
            throw unexpected(peek());
        take();
        if (startsTail)
            frame.kind = Tail;
        if (continues || startsTail)
            return std::nullopt;
        --m_nesting;
    }

    const auto operands = std::span(m_operands).subspan(frame.firstOperand);
    const Span span = spanFrom(frame.begin);
    SyntaxArena& arena = m_context.arena;
    Operand result{last.term, frame.priority, frame.begin};
    if (frame.kind == List)
        result.term = arena.list(operands, Syntax::atom("[]"_sym, spanFrom(span.end - 1)), span);
    else if (frame.kind == Tail)
        result.term = arena.list(operands.first(operands.size() - 1), last.term, span);
    else if (frame.kind != Brackets)
        result.term = arena.compound(frame.name, operands, span);

    m_operands.resize(frame.firstOperand);
    m_limit = frame.outerLimit;
    m_commaEnds = frame.outerCommaEnds;
    m_frames.pop_back();
    return result;
}

Syntax Reader::variable(const Token& token) {
    const Symbol name = m_context.symbols.intern(token.text);
    auto number = static_cast<std::uint32_t>(m_variables.size());
    if (name != "_"_sym)
        number = m_variableNumbers.try_emplace(name, number).first->second;
    if (number == m_variables.size())
        m_variables.push_back({name, spanOf(token)});
    ++m_variables[number].uses;
    return Syntax::variable(name, number, spanOf(token));
}

Syntax Reader::codes(const Token& string) {
    const Span span = spanOf(string);
    std::vector<Syntax> items;
    for (const std::string_view character : splitCodePoints(string.text))
        items.push_back(Syntax::integer(codePointAt(character, 0).value, span));
    return m_context.arena.list(items, Syntax::atom("[]"_sym, span), span);
}

/// Says why a token cannot follow the term that has just been read.
Reader::SyntaxError Reader::unexpected(const Token& token) {
    if (token.kind == Kind::Invalid)
        return {spanOf(token), std::string(token.text)};
    const bool closes = token.is(')') || token.is(']') || token.is('}');
    const bool ends = token.kind == Kind::FullStop || token.kind == Kind::EndOfText;
    if (!m_frames.empty() && (closes || ends)) {
        const std::uint32_t at = m_frames.back().openedAt;
        const std::string before = closes ? fmt::format("the '{}' that follows", token.text)
                                          : std::string("the end of the clause");
        return {{m_file, at, at + 1},
                fmt::format("this '{}' is not closed before {}", m_text[at], before)};
    }
    const std::string_view written = m_text.substr(token.begin, token.end - token.begin);
    if (closes)
        return {spanOf(token), fmt::format("this '{}' closes no bracket", written)};
    if (token.is(',') || token.is('|'))
        return {spanOf(token), fmt::format("a '{}' cannot stand here", written)};
    if (operatorsOf(token).infix)
        return {spanOf(token),
                fmt::format("the operator '{}' cannot follow what stands before it; a bracket, a "
                            "comma or a full stop may be missing",
                            written)};
    if (token.is('('))
        return {spanOf(token), "a comma or an operator is missing before this '('; no space may "
                               "stand between a name and its arguments"};
    if (token.kind == Kind::Name && token.text.size() > 1 && !isWord(token))
        return {spanOf(token), fmt::format("'{}' is not an operator{}", written,
                                           adviceOnSigns(written, m_context.operators))};
    return {spanOf(token), fmt::format("a comma or an operator is missing before '{}'", written)};
}

bool Reader::startsLine(const Token& token) const {
    return token.begin > 0 && m_text[token.begin - 1] == '\n';
}

void Reader::passOver(std::uint32_t statementBegin) {
    Token token = take();
    while (token.kind != Kind::FullStop && token.kind != Kind::EndOfText)
        token = take();
    Lexer again(m_text.substr(statementBegin, token.end - statementBegin));
    for (token = again.next(); token.kind != Kind::EndOfText; token = again.next()) {
        if (token.isName())
            m_namesPassedOver.push_back(m_context.symbols.intern(token.text));
    }
}

} // namespace gramwright
