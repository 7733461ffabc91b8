#include "engine/dialects/ud/term_reader.h"

#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright::ud {

using Kind = Term::Kind;

TermReader::TermReader(std::span<const Token> tokens, FileId file, SymbolTable& symbols,
                       std::size_t deepest, std::vector<Term>& terms)
    : m_tokens(tokens), m_file(file), m_symbols(symbols), m_deepest(deepest), m_terms(terms) {}

const Token& TermReader::peek(std::size_t ahead) const {
    return m_tokens[std::min(m_next + ahead, m_tokens.size() - 1)];
}

bool TermReader::accept(std::string_view sign) {
    const bool isThere = peek().is(sign);
    m_next += isThere ? 1 : 0;
    return isThere;
}

void TermReader::expect(std::string_view sign, std::string_view what) {
    if (!accept(sign))
        refuse(what.empty() ? fmt::format("'{}'", sign) : what);
}

void TermReader::refuse(std::string_view expected) const {
    const Token& found = peek();
    if (found.kind == Token::Kind::Invalid) {
        if (const char32_t first = codePointAt(found.text, 0).value; plainFormOf(first) != 0)
            throw SyntaxError{spanOf(found), typographicComplaint(first)};
        throw SyntaxError{spanOf(found),
                          found.text.starts_with('\'')
                              ? "this quotation is not closed on its line"
                              : fmt::format("'{}' means nothing in UD; to use it in an atom, put "
                                            "the atom in single quotes",
                                            found.text)};
    }
    if (atEnd() && m_next > 0) {
        const Token& last = m_tokens[m_next - 1];
        throw SyntaxError{spanOf(last), fmt::format("expected {} after '{}'", expected, last.text)};
    }
    throw SyntaxError{spanOf(found),
                      atEnd() ? fmt::format("expected {}", expected)
                              : fmt::format("expected {}, but found '{}'", expected, found.text)};
}

Span TermReader::since(const Token& first) const {
    return {m_file, first.begin, m_next == 0 ? first.begin : m_tokens[m_next - 1].end()};
}

Name TermReader::takeName() {
    const Token& token = m_tokens[m_next++];
    return {m_symbols.intern(token.name()), spanOf(token)};
}

Name TermReader::atom(std::string_view what) {
    if (!peek().isAtom())
        refuse(what);
    return takeName();
}

Name TermReader::capital(std::string_view what) {
    if (peek().kind != Token::Kind::Capital)
        refuse(what);
    return takeName();
}

bool TermReader::acceptArguments() {
    return peek().begin == m_tokens[m_next - 1].end() && accept("(");
}

TermId TermReader::add(Kind kind, Span span, std::vector<TermId> parts, std::vector<Name> names) {
    const auto id = static_cast<TermId>(m_terms.size());
    const TermId first = parts.empty() ? id : m_terms[parts.front()].first;
    m_terms.push_back({kind, span, std::move(names), std::move(parts), first});
    return id;
}

TermId TermReader::variable(std::string_view what) {
    const Name name = capital(what);
    return add(Kind::Variable, name.span, {}, {name});
}

TermId TermReader::term() {
    m_open.assign(1, {});
    while (true) {
        std::optional<TermId> whole = beginPrimary();
        while (whole) {
            if (const auto operation = std::exchange(m_open.back().operation, std::nullopt)) {
                const auto [kind, left] = *operation;
                whole = add(kind, {m_file, m_terms[left].span.begin, m_terms[*whole].span.end},
                            {left, *whole});
            }
            if (const std::optional<Kind> kind = acceptOperator()) {
                m_open.back().operation = {*kind, *whole};
                break;
            }
            if (m_open.size() == 1)
                return *whole;
            whole = continueOpen(*whole);
        }
    }
}

std::optional<Kind> TermReader::acceptOperator() {
    if (accept("++"))
        return Kind::Append;
    if (accept("--"))
        return Kind::Extract;
    return accept("&&") ? std::optional(Kind::Join) : std::nullopt;
}

/// Returns the term if it is whole, or nothing if a bracket has opened.
std::optional<TermId> TermReader::beginPrimary() {
    const Token& first = peek();
    if (first.is("<"))
        return path();
    if (first.is("~"))
        return negation();
    if (accept("*"))
        return add(Kind::Top, spanOf(first), {});
    if (accept("("))
        return open(std::nullopt, first);
    if (accept("["))
        return accept("]") ? add(Kind::EmptyList, since(first), {}) : open(Kind::List, first);
    if (accept("{")) {
        if (accept("}"))
            throw SyntaxError{since(first),
                              "a disjunction needs an alternative; top is written '*'"};
        return open(Kind::Choice, first);
    }
    if (first.kind == Token::Kind::Capital) {
        const TermId label = variable("a term");
        return acceptArguments() ? open(Kind::Tree, first, {label}) : label;
    }
    std::vector<Name> atoms = set("a term");
    const bool isLabel = first.isAtom() && atoms.size() == 1;
    const TermId label = add(Kind::OneOf, since(first), {}, std::move(atoms));
    return isLabel && acceptArguments() ? open(Kind::Tree, first, {label}) : label;
}

std::optional<TermId> TermReader::open(std::optional<Kind> kind, const Token& first,
                                       std::vector<TermId> parts) {
    if (m_open.size() > m_deepest)
        throw SyntaxError{spanOf(first),
                          fmt::format("the limit of {} open brackets was reached", m_deepest)};
    m_open.push_back({kind, &first, std::move(parts)});
    return std::nullopt;
}

/// Adds a part to the innermost open term, and returns that term if its bracket now closes.
std::optional<TermId> TermReader::continueOpen(TermId part) {
    Open& inner = m_open.back();
    inner.parts.push_back(part);
    if (inner.kind && !inner.isInTail && accept(","))
        return std::nullopt;
    if (inner.kind == Kind::List && !inner.isInTail) {
        inner.isInTail = accept("|") || accept(":");
        if (inner.isInTail)
            return std::nullopt;
        const Span closer = spanOf(peek());
        expect("]", "',', '|' or ']'");
        inner.parts.push_back(add(Kind::EmptyList, closer, {}));
    } else if (inner.kind == Kind::List) {
        expect("]");
    } else if (inner.kind == Kind::Choice) {
        expect("}", "',' or '}'");
    } else {
        expect(")", inner.kind ? "',' or ')'" : "");
    }
    if (inner.kind)
        part = add(*inner.kind, since(*inner.first), std::move(inner.parts));
    m_terms[part].span = since(*inner.first);
    m_open.pop_back();
    return part;
}

std::vector<Name> TermReader::atomsUpTo(std::string_view closer) {
    std::vector<Name> atoms;
    do {
        atoms.push_back(atom("an atom"));
    } while (accept(","));
    expect(closer, fmt::format("',' or '{}'", closer));
    return atoms;
}

std::vector<Name> TermReader::set(std::string_view what, bool isInPath) {
    if (accept("/"))
        return atomsUpTo("/");
    std::vector<Name> atoms{atom(what)};
    // In `<X f /a,b/>` the slash begins the next step.
    while (!(isInPath && peek(2).is(",")) && accept("/"))
        atoms.push_back(atom("an atom"));
    return atoms;
}

TermId TermReader::negation() {
    const Token& first = m_tokens[m_next++];
    const bool isBracketed = accept("(");
    const auto refuseOperand = [&] {
        return SyntaxError{spanOf(first), "only atoms can be negated, as in '~a' or '~a/b'"};
    };
    if (!peek().isAtom() && !peek().is("/"))
        throw refuseOperand();
    std::vector<Name> atoms = set("an atom");
    if (acceptArguments())
        throw refuseOperand();
    if (isBracketed)
        expect(")", "'/' or ')'");
    return add(Kind::NoneOf, since(first), {}, std::move(atoms));
}

TermId TermReader::path() {
    const Token& first = peek();
    expect("<", "a path");
    const Span root = spanOf(peek());
    std::vector<TermId> parts{accept("*") ? add(Kind::Described, root, {})
                                          : variable("'*' or a variable to begin the path")};
    while (!accept(">")) {
        const Token& step = peek();
        if (step.kind == Token::Kind::Capital) {
            parts.push_back(variable("an attribute"));
            continue;
        }
        std::vector<Name> atoms = set("an attribute, or '>' to close the path", true);
        const bool isRepeated = step.isAtom() && atoms.size() == 1 && accept("*");
        parts.push_back(
            add(isRepeated ? Kind::Repeated : Kind::OneOf, since(step), {}, std::move(atoms)));
    }
    return add(Kind::Path, since(first), std::move(parts));
}

} // namespace gramwright::ud
