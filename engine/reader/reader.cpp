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
    return token.kind == Kind::Punctuation ? token.opens() : !token.ends();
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

std::string stringMark(std::string_view text) {
    return fmt::format("$string {}", text);
}

Reader::Reader(std::string_view text, FileId file, Context context)
    : TokenReader(text, file,
                  {context.symbols, context.arena, context.diagnostics, context.maxNesting}),
      m_context(context) {}

OperatorUses Reader::operatorsOf(const Token& token) const {
    if (token.is(',') || token.is('|'))
        return m_commaEnds ? OperatorUses{} : m_context.operators.find(token.is(',') ? "," : ";");
    if (token.kind != Kind::Name)
        return {};
    const OperatorUses uses = m_context.operators.find(token.text);
    const bool isInDirective = !m_frames.empty() && m_frames[0].kind == Frame::Kind::Prefix &&
                               (m_frames[0].name == ":-"_sym || m_frames[0].name == "?-"_sym);
    return uses || !isInDirective ? uses : directiveOperatorsOf(token);
}

/// These are common words, which must stay plain names elsewhere, as in `table-noun`.
OperatorUses Reader::directiveOperatorsOf(const Token& token) const {
    constexpr int declarationPriority = 1150;
    if (token.text == "as")
        return {.infix = {comparisonPriority, Associativity::Xfx}};
    if (m_frames.size() == 1 && token.isOneOf({"table", "meta_predicate", "public", "mode"}))
        return {.prefix = {declarationPriority, Associativity::Fx}};
    return {};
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
        if (!takeFullStop(needsFullStop, canStartTerm(peek())))
            throw unexpected();
        return Statement{term, static_cast<std::uint32_t>(variables().size())};
    } catch (SyntaxError& error) {
        m_context.diagnostics.error(error.span, std::move(error.message));
        passOver(begin);
        return std::nullopt;
    }
}

Syntax Reader::readTerm() {
    m_frames.clear();
    m_operands.clear();
    beginStatement();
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
    const Token token = takeFirst(canStartTerm(peek()));
    if (const std::optional<Syntax> term = variableOrNumber(token))
        return Operand{*term, 0, token.begin};
    switch (token.kind) {
    case Kind::String:
        return Operand{quotedText(token), 0, token.begin};
    case Kind::Punctuation:
        return beginBracket(token);
    default:
        return beginName(token);
    }
}

std::optional<Reader::Operand> Reader::beginName(const Token& name) {
    const Symbol symbol = m_context.symbols.intern(name.text);
    if (peek().opensArguments()) {
        take();
        open(Frame::Kind::Arguments, symbol, 0, name.begin, Operator::maxPriority);
        return std::nullopt;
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
    if (after.opensArguments())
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
        {kind, name, priority, begin, lastLetter(), m_operands.size(), m_limit, m_commaEnds});
    m_limit = limit;
    if (kind == Frame::Kind::Prefix || kind == Frame::Kind::Infix)
        return;
    m_commaEnds = kind == Frame::Kind::Arguments || kind == Frame::Kind::List;
    checkNesting(++m_nesting);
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
            throw unexpected();
        take();
        if (startsTail)
            frame.kind = Tail;
        if (continues || startsTail)
            return std::nullopt;
        --m_nesting;
    }

    const auto operands = std::span(m_operands).subspan(frame.firstOperand);
    const Span span = spanFrom(frame.begin);
    Operand result{last.term, frame.priority, frame.begin};
    if (frame.kind == List || frame.kind == Tail)
        result.term = list(operands, frame.kind == Tail, span);
    else if (frame.kind != Brackets)
        result.term = m_context.arena.compound(frame.name, operands, span);

    m_operands.resize(frame.firstOperand);
    m_limit = frame.outerLimit;
    m_commaEnds = frame.outerCommaEnds;
    m_frames.pop_back();
    return result;
}

Syntax Reader::quotedText(const Token& string) {
    const Span span = spanOf(string);
    SymbolTable& symbols = m_context.symbols;
    const DoubleQuotes meaning =
        written(string)[0] == '`' ? DoubleQuotes::Codes : m_context.operators.doubleQuotes;
    if (meaning == DoubleQuotes::Atom)
        return Syntax::atom(symbols.intern(string.text), span);
    if (meaning == DoubleQuotes::String)
        symbols.intern(stringMark(string.text));
    std::vector<Syntax> items;
    for (const std::string_view character : splitCodePoints(string.text))
        items.push_back(meaning == DoubleQuotes::Chars
                            ? Syntax::atom(symbols.intern(character), span)
                            : Syntax::integer(codePointAt(character, 0).value, span));
    return m_context.arena.list(items, Syntax::atom("[]"_sym, span), span);
}

/// Says why the next token cannot follow the term that has just been read.
SyntaxError Reader::unexpected() {
    checkBrackets(m_frames.empty() ? std::nullopt : std::optional(m_frames.back().opener));
    const Token& token = peek();
    const std::string_view written = this->written(token);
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

void Reader::passOver(std::uint32_t statementBegin) {
    Token token = take();
    while (!token.ends())
        token = take();
    Lexer again(text().substr(statementBegin, token.end - statementBegin));
    for (token = again.next(); token.kind != Kind::EndOfText; token = again.next()) {
        if (token.isName())
            m_namesPassedOver.push_back(m_context.symbols.intern(token.text));
    }
}

} // namespace gramwright
