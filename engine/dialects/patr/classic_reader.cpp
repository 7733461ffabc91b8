#include "engine/dialects/patr/classic_lexer.h"
#include "engine/dialects/patr/declarations.h"
#include "engine/reader/lexer.h"
#include "engine/text/number.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace gramwright::patr {

namespace {

using Kind = ClassicToken::Kind;

std::optional<std::int64_t> integerIn(const ClassicToken& token) {
    const auto value = numberIn<std::int64_t>(token.text);
    if (token.kind != Kind::Name || !value || *value > maxInteger || *value < -maxInteger)
        return std::nullopt;
    return value;
}

class ClassicReader {
public:
    ClassicReader(std::string_view text, FileId file, SymbolTable& symbols,
                  Declarations& declarations)
        : m_lexer(text), m_file(file), m_symbols(symbols), m_declarations(declarations) {
        for (ClassicToken& token : m_ahead)
            token = m_lexer.nextBeyondComments();
    }

    bool isAtEnd() const { return peek().kind == Kind::EndOfText; }

    void readStatement() {
        m_begin = peek().begin;
        if (!peek().isKeyword())
            throw unexpected("'Rule', 'Word', 'Let' or 'Define'",
                             didYouMean(peek().text, {"Rule", "Word", "Let", "Define"}));
        const ClassicToken keyword = take();
        if (keyword.is("Rule"))
            readRule();
        else if (keyword.is("Word"))
            readWord();
        else
            readMacro(keyword.is("Define"));
    }

    /// Goes on to where the next statement seems to begin.
    void passOver() {
        if (m_previousEnd <= m_begin && m_ahead[1].isName()) // Its keyword may be misspelt.
            m_declarations.doubtfulNames.insert(m_symbols.intern(m_ahead[1].text));
        if (m_previousEnd <= m_begin)
            take();
        while (!isAtEnd() && !isAtStatement()) {
            if (take().kind == Kind::FullStop && peek().startsLine)
                return;
        }
    }

private:
    const ClassicToken& peek() const { return m_ahead[0]; }
    bool isAtStatement() const { return beginStatement(m_ahead); }
    Span spanOf(const ClassicToken& token) const { return {m_file, token.begin, token.end}; }
    Span spanFrom(std::uint32_t begin) const { return {m_file, begin, m_previousEnd}; }

    ClassicToken take() {
        std::ranges::rotate(m_ahead, m_ahead.begin() + 1);
        m_previousEnd = m_ahead.back().end;
        return std::exchange(m_ahead.back(), m_lexer.nextBeyondComments());
    }

    bool takeIf(Kind kind) {
        const bool isThere = peek().kind == kind;
        if (isThere)
            take();
        return isThere;
    }

    SyntaxError unexpected(std::string_view wanted, std::string_view advice = {}) const {
        if (peek().kind == Kind::Invalid)
            return {spanOf(peek()), peek().text};
        if (isAtEnd() || isAtStatement())
            return {spanFrom(m_previousEnd), fmt::format("{} is missing here", wanted)};
        return {spanOf(peek()),
                fmt::format("{} must stand here, not '{}'{}", wanted, peek().text, advice)};
    }

    void expect(Kind kind, std::string_view wanted) {
        if (!takeIf(kind))
            throw unexpected(wanted);
    }

    bool isAtName() const { return peek().isName() && !isAtStatement(); }

    Syntax readName(std::string_view wanted) {
        if (!isAtName())
            throw unexpected(wanted);
        const ClassicToken name = take();
        return Syntax::atom(m_symbols.intern(name.text), spanOf(name));
    }

    Span readEnd() {
        const Span whole = spanFrom(m_begin);
        expect(Kind::FullStop, "a full stop");
        return whole;
    }

    void readRule() {
        const Syntax mother = readName("the name of the mother");
        expect(Kind::Arrow, "'-->'");
        std::vector<Syntax> constituents{readName("the name of a daughter")};
        while (isAtName())
            constituents.push_back(readName({}));
        constituents.push_back(mother);
        if (peek().kind == Kind::Open)
            throw SyntaxError{spanFrom(m_previousEnd), "a colon is missing before the equations"};

        Items equations = takeIf(Kind::Colon) ? readEquations(constituents) : Items();
        const Span span = readEnd();
        m_declarations.rules.push_back({std::move(constituents), std::move(equations), span});
    }

    void readWord() {
        const Syntax word = readName("a word");
        if (peek().kind != Kind::Colon)
            throw unexpected("a colon", "; quote a word that holds spaces or full stops");
        take();
        Items items = readItems();
        const Span span = readEnd();
        m_declarations.words.push_back({word, std::move(items), span});
    }

    void readMacro(bool isLexicalRule) {
        const Syntax name = readName("a name");
        const bool wasDoubtful = !m_declarations.doubtfulNames.insert(name.name()).second;
        if (!peek().is(isLexicalRule ? "as" : "be"))
            throw unexpected(isLexicalRule ? "'as'" : "'be'");
        take();
        const std::vector<Syntax> sides{Syntax::atom(m_symbols.intern("in"), {}),
                                        Syntax::atom(m_symbols.intern("out"), {})};
        Items items = isLexicalRule ? readEquations(sides) : readItems();
        const Span span = readEnd();
        m_declarations.macros.push_back({name, std::move(items), span, isLexicalRule});
        if (!wasDoubtful)
            m_declarations.doubtfulNames.erase(name.name());
    }

    Items readItems() {
        Items items;
        while (isAtName() || peek().kind == Kind::Open) {
            if (isAtName() && m_ahead[1].kind == Kind::Equals)
                throw SyntaxError{spanOf(peek()), fmt::format("a path stands in angle brackets: "
                                                              "write <{}>",
                                                              peek().text)};
            items.push_back(isAtName() ? Item(readName({})) : Item(readEquation({})));
        }
        return items;
    }

    Items readEquations(std::span<const Syntax> starts) {
        Items equations;
        while (peek().kind == Kind::Open)
            equations.emplace_back(readEquation(starts));
        if (isAtName())
            throw unexpected("an equation or a full stop",
                             "; only words and templates use templates");
        return equations;
    }

    Equation readEquation(std::span<const Syntax> starts) {
        const std::uint32_t begin = peek().begin;
        Equation equation{.path = readPath(starts)};
        expect(Kind::Equals, "'='");
        if (peek().kind == Kind::Open)
            equation.value = readPath(starts);
        else if (const std::optional<std::int64_t> number = integerIn(peek()))
            equation.value = Syntax::integer(*number, spanOf(take()));
        else
            equation.value = readName("an atom or a path");
        equation.span = spanFrom(begin);
        return equation;
    }

    /// If there are starts, it must begin with one of them.
    Path readPath(std::span<const Syntax> starts) {
        const std::uint32_t begin = take().begin;
        Path path;
        while (isAtName())
            path.push_back(readName({}));
        expect(Kind::Close, "the '>' that closes the path");
        if (!starts.empty())
            checkStart(path, starts, spanFrom(begin));
        return path;
    }

    void checkStart(const Path& path, std::span<const Syntax> starts, Span whole) const {
        const auto count =
            path.empty() ? 0 : std::ranges::count(starts, path[0].name(), &Syntax::name);
        if (count == 1)
            return;
        std::vector<std::string_view> names;
        for (const Syntax& start : starts)
            names.push_back(m_symbols.name(start.name()));
        const std::string demand =
            fmt::format("a path here must begin with one of {}", fmt::join(names, ", "));
        if (path.empty())
            throw SyntaxError{whole, demand};
        const std::string_view first = m_symbols.name(path[0].name());
        throw SyntaxError{
            path[0].span(),
            count == 0
                ? fmt::format("{}, and not with '{}'{}", demand, first, didYouMean(first, names))
                : fmt::format("the rule has more than one '{0}'; number them {0}_1, {0}_2", first)};
    }

    ClassicLexer m_lexer;
    FileId m_file;
    SymbolTable& m_symbols;
    Declarations& m_declarations;
    std::array<ClassicToken, 3> m_ahead;
    std::uint32_t m_begin = 0; ///< Of the statement being read.
    std::uint32_t m_previousEnd = 0;
};

} // namespace

void readClassic(const Sources& sources, FileId file, SymbolTable& symbols,
                 Diagnostics& diagnostics, Watchdog& watchdog, Declarations& declarations) {
    for (ClassicReader reader(sources.text(file), file, symbols, declarations);
         !reader.isAtEnd();) {
        watchdog.check();
        try {
            reader.readStatement();
        } catch (SyntaxError& error) {
            diagnostics.error(error.span, std::move(error.message));
            reader.passOver();
        }
    }
}

} // namespace gramwright::patr
