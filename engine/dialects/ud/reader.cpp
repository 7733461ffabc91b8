#include "engine/dialects/ud/reader.h"

#include "engine/dialects/ud/term_reader.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace gramwright::ud {

namespace {

using Section = Reader::Section;

/// In the order of Section.
constexpr auto sectionNames = std::to_array<std::string_view>(
    {"Declare", "Types", "Define", "Lexicon", "Stems", "Morphology", "Rules"});
/// In the order of Item::Kind.
constexpr auto declarationNames = std::to_array<std::string_view>({"Start", "Sem", "Depth"});

/// The place of a name among those that it may be. Throws SyntaxError if it is none of them.
std::size_t indexAmong(std::span<const std::string_view> names, std::string_view what,
                       const Token& token, Span span) {
    const auto found = std::ranges::find(names, token.text);
    if (found != names.end())
        return static_cast<std::size_t>(found - names.begin());
    const std::string suggestion = didYouMean(token.text, {names.begin(), names.end()});
    throw SyntaxError{span, fmt::format("there is no {} '{}'{}", what, token.text,
                                        suggestion.empty()
                                            ? fmt::format("; there are {}", fmt::join(names, ", "))
                                            : suggestion)};
}

Token nextToken(Lexer& lexer) {
    Token token = lexer.next();
    while (token.kind == Token::Kind::Comment)
        token = lexer.next();
    return token;
}

class ItemReader {
public:
    ItemReader(std::span<const Token> tokens, FileId file, SymbolTable& symbols,
               const Limits& limits, Item& item)
        : m_in(tokens, file, symbols, limits.nesting, item.terms),
          m_symbols(symbols),
          m_item(item) {}

    void read(Section section) {
        switch (section) {
        case Section::Declare:
            return declaration();
        case Section::Types:
            return type();
        case Section::Define:
            return clause();
        case Section::Lexicon:
            return entry(Item::Kind::Word);
        case Section::Stems:
            return entry(Item::Kind::Stem);
        case Section::Morphology:
            return spelling();
        case Section::Rules:
            return rule();
        default:
            return body();
        }
    }

private:
    void declaration() {
        const Token& keyword = m_in.peek();
        m_item.name = m_in.capital("'Start', 'Sem' or 'Depth'");
        m_item.kind = static_cast<Item::Kind>(
            indexAmong(declarationNames, "declaration", keyword, m_item.name.span));
        m_in.expect(":");
        if (m_item.kind == Item::Kind::Start)
            return body();
        if (m_item.kind == Item::Kind::Depth && !isNumeral(m_in.peek().text))
            m_in.refuse("a whole number");
        m_item.head = {m_item.kind == Item::Kind::Sem ? m_in.path() : m_in.term()};
        expectEnd();
    }

    void type() {
        name(Item::Kind::Type, "the name of a type");
        m_in.expect("=");
        const Token& first = m_in.peek();
        m_in.expect("(");
        std::vector<Name> attributes = m_in.atomsUpTo(")");
        m_item.head = {m_in.add(Term::Kind::OneOf, m_in.since(first), {}, std::move(attributes))};
        expectEnd();
    }

    void clause() {
        refuseStrayConstraint();
        m_item.name = m_in.capital("the name of a relation, which begins with a capital");
        m_item.kind = Item::Kind::Clause;
        m_item.head = arguments();
        m_in.accept(":");
        body();
    }

    void entry(Item::Kind kind) {
        if (const Token& word = m_in.peek();
            word.kind == Token::Kind::Capital && !m_in.peek(1).is("=")) {
            throw SyntaxError{
                m_in.spanOf(word),
                fmt::format("{0} is a variable; to begin a word with a capital, quote it: '{0}'",
                            word.text)};
        }
        name(kind, "a word");
        body();
    }

    void spelling() {
        name(Item::Kind::Spelling, "the name of a rule");
        m_in.expect(":");
        m_item.head.push_back(m_in.term());
        m_in.expect("=>");
        m_item.head.push_back(m_in.term());
        body();
    }

    void rule() {
        name(Item::Kind::Rule, "the name of a rule");
        m_in.expect(":");
        m_item.head.push_back(m_in.variable("a variable for the mother"));
        m_in.expect("->");
        while (!m_in.atEnd() && !m_in.peek().startsLine)
            m_item.head.push_back(
                m_in.variable("a variable for a daughter, or the body on a new line"));
        body();
    }

    void name(Item::Kind kind, std::string_view what) {
        refuseStrayConstraint();
        m_item.name = m_in.atom(what);
        m_item.kind = kind;
    }

    void refuseStrayConstraint() const {
        const Token& first = m_in.peek();
        if (first.kind == Token::Kind::Sign ||
            (first.kind == Token::Kind::Capital && m_in.peek(1).is("="))) {
            throw SyntaxError{m_in.spanOf(first),
                              fmt::format("'{}' in column 1 begins a new item; indent the line to "
                                          "make it part of the item above",
                                          first.text)};
        }
    }

    void expectEnd() const {
        if (!m_in.atEnd())
            m_in.refuse("the end of the item");
    }

    std::vector<TermId> arguments() {
        std::vector<TermId> terms;
        if (!m_in.acceptArguments())
            return terms;
        do {
            terms.push_back(m_in.term());
        } while (m_in.accept(","));
        m_in.expect(")", "',' or ')'");
        return terms;
    }

    void body() {
        while (!m_in.atEnd()) {
            const Token& first = m_in.peek();
            m_item.body.push_back(constraint());
            m_item.body.back().span = m_in.since(first);
        }
    }

    Constraint constraint() {
        const Token& first = m_in.peek();
        if (m_in.accept("!")) {
            const Name relation =
                m_in.capital("the name of a relation, which begins with a capital");
            return {.kind = Constraint::Kind::Call, .name = relation, .terms = arguments()};
        }
        if (m_in.accept("+") || m_in.accept("-"))
            return flag(first);
        if (first.is(","))
            throw SyntaxError{m_in.spanOf(first),
                              "the constraints of a body have no commas between them"};
        const TermId left = m_in.term();
        if (m_in.accept("=="))
            return {.kind = Constraint::Kind::Closed,
                    .name = m_in.atom("the name of a type"),
                    .terms = {left}};
        if (m_in.accept("="))
            return {.terms = {left, m_in.term()}};
        const Term::Kind kind = m_item.terms[left].kind;
        if (first.kind == Token::Kind::Capital &&
            (kind == Term::Kind::Variable || kind == Term::Kind::Tree)) {
            throw SyntaxError{
                m_item.terms[left].span,
                fmt::format("expected '=' after this; to call a relation, write '!{}'",
                            first.text)};
        }
        m_in.refuse("'=' or '=='");
    }

    /// `-f` is `<* f> = minus`.
    Constraint flag(const Token& sign) {
        const Name attribute = m_in.atom("an attribute");
        const Span span = m_in.since(sign);
        const TermId root = m_in.add(Term::Kind::Described, span, {});
        const TermId step = m_in.add(Term::Kind::OneOf, attribute.span, {}, {attribute});
        const TermId path = m_in.add(Term::Kind::Path, span, {root, step});
        const Name value{m_symbols.intern(sign.is("+") ? "plus" : "minus"), span};
        return {.terms = {path, m_in.add(Term::Kind::OneOf, span, {}, {value})}};
    }

    TermReader m_in;
    SymbolTable& m_symbols;
    Item& m_item;
};

} // namespace

Reader::Reader(SymbolTable& symbols, Diagnostics& diagnostics, Watchdog& watchdog)
    : m_symbols(symbols), m_diagnostics(diagnostics), m_watchdog(watchdog), m_memory(watchdog) {}

void Reader::read(std::string_view text, FileId file, std::vector<Item>& items) {
    Lexer lexer(text);
    std::vector<Token> tokens;
    for (Token token = nextToken(lexer); token.kind != Token::Kind::End;) {
        m_watchdog.check();
        tokens.clear();
        const bool isHeading = token.is("#");
        do {
            m_memory.charge(sizeof(Term) + sizeof(Name)); // About what a token will come to.
            tokens.push_back(std::exchange(token, nextToken(lexer)));
        } while (token.kind != Token::Kind::End &&
                 !(isHeading ? token.startsLine : token.startsItem));
        tokens.push_back({.begin = tokens.back().end()});
        if (isHeading)
            readHeading(tokens, file);
        else if (std::optional<Item> item = readItem(tokens, file))
            items.push_back(*std::move(item));
    }
}

void Reader::readHeading(std::span<const Token> tokens, FileId file) {
    const Token& name = tokens[1];
    m_section = Section::Unknown;
    try {
        if (name.kind == Token::Kind::End)
            throw SyntaxError{{file, tokens[0].begin, name.end()},
                              "expected the name of a section after '#'"};
        m_section = static_cast<Section>(
            indexAmong(sectionNames, "section", name, {file, name.begin, name.end()}));
        if (tokens[2].kind != Token::Kind::End)
            throw SyntaxError{{file, tokens[2].begin, tokens.back().end()},
                              "a heading stands alone on its line"};
    } catch (const SyntaxError& error) {
        m_diagnostics.error(error.span, error.message);
    }
}

std::optional<Item> Reader::readItem(std::span<const Token> tokens, FileId file) {
    const Span first{file, tokens[0].begin, tokens[0].end()};
    if (m_section == Section::None) {
        m_diagnostics.error(first, "this is in no section; put a heading such as '# Lexicon' "
                                   "above it");
        m_section = Section::Unknown;
    }
    if (m_section == Section::Unknown)
        return std::nullopt;
    Item item{.span = {file, first.begin, tokens.back().end()}};
    try {
        ItemReader(tokens, file, m_symbols, m_watchdog.limits(), item).read(m_section);
        if (!tokens[0].startsItem)
            throw SyntaxError{first, "an item begins in column 1"};
        return item;
    } catch (const SyntaxError& error) {
        m_diagnostics.error(error.span, error.message);
    }
    if (item.kind == Item::Kind::Input)
        return std::nullopt;
    return Item{.kind = item.kind, .span = item.span, .name = item.name, .isFaulty = true};
}

Item Reader::readInput(std::string_view text) {
    Lexer lexer(text);
    std::vector<Token> tokens;
    do {
        tokens.push_back(nextToken(lexer));
    } while (tokens.back().kind != Token::Kind::End);
    Item item;
    try {
        ItemReader(tokens, Span::noFile, m_symbols, m_watchdog.limits(), item).read(Section::None);
        return item;
    } catch (const SyntaxError& error) {
        m_diagnostics.error(error.span, error.message);
    }
    return {.isFaulty = true};
}

bool showsUd(std::string_view text) {
    Lexer lexer(text);
    return nextToken(lexer).is("#") &&
           std::ranges::find(sectionNames, nextToken(lexer).text) != sectionNames.end();
}

} // namespace gramwright::ud
