//     type_hierarchy
//     bot
//       vehicle wheels:count name:(a_ _)
//         amphibian
//       boat
//         &amphibian
//     .
//
// A line is a subtype of the nearest line above it that is indented less. `&` marks a type that
// has several parents, which its recurrence shows anyway.

#include "engine/dialects/trale/signature_file.h"

#include "engine/text/spelling.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace gramwright::trale {

namespace {

struct Indentation {
    explicit Indentation(std::string_view blanks)
        : hasTab(blanks.find('\t') != std::string_view::npos) {
        constexpr std::size_t tabWidth = 8;
        for (const std::string_view blank : splitCodePoints(blanks))
            width += blank == "\t" ? tabWidth - width % tabWidth : 1;
    }

    std::size_t width = 0;
    bool hasTab;
};

class SignatureReader {
public:
    SignatureReader(std::string_view text, FileId file, const Reader::Context& context)
        : m_text(text), m_file(file), m_context(context), m_lexer(text) {}

    std::vector<Statement> read() {
        advance();
        if (m_token.text == "type_hierarchy")
            advance();
        while (!isAtEnd())
            readLine();
        checkValueTypes();

        std::vector<Statement> declarations;
        for (const Type& type : m_types) {
            const Span span = type.name.span();
            const Syntax end = Syntax::atom("[]"_sym, span);
            const Syntax rest = compound("intro", m_context.arena.list(type.subtypes, end, span),
                                         m_context.arena.list(type.features, end, span));
            declarations.push_back({compound("sub", type.name, rest), m_variableCount});
        }
        return declarations;
    }

private:
    struct Type {
        Syntax name;
        std::vector<Syntax> subtypes;
        std::vector<Syntax> features;
    };

    /// A type whose subtypes may still follow.
    struct Parent {
        Indentation indentation;
        std::size_t index = 0;
    };

    bool isAtEnd() const {
        return m_token.kind == Token::Kind::EndOfText || m_token.kind == Token::Kind::FullStop;
    }
    bool isInLine() const { return !isAtEnd() && m_token.begin < m_lineEnd; }
    Span span() const { return {m_file, m_token.begin, m_token.end}; }

    void advance() {
        do {
            m_token = m_lexer.next();
        } while (m_token.kind == Token::Kind::Comment);
    }

    Syntax compound(std::string_view name, const Syntax& left, const Syntax& right) const {
        const Span whole{m_file, left.span().begin, std::max(left.span().end, right.span().end)};
        return m_context.arena.compound(m_context.symbols.intern(name), {left, right}, whole);
    }

    Indentation indentation() const {
        const std::size_t start = m_text.rfind('\n', m_token.begin) + 1;
        return Indentation(m_text.substr(start, m_token.begin - start));
    }

    /// ALE takes an undeclared value for a new type. In a file that lists them all, it is a slip.
    void checkValueTypes() const {
        std::vector<std::string_view> names(m_types.size());
        std::ranges::transform(m_types, names.begin(), [&](const Type& type) {
            return m_context.symbols.name(type.name.name());
        });
        const SpellingIndex spelling(names);
        for (const Syntax& value : m_valueTypes) {
            const std::string_view name = m_context.symbols.name(value.name());
            if (!m_indexes.contains(value.name()) && name != "bot")
                m_context.diagnostics.warning(value.span(),
                                              fmt::format("this hierarchy has no type '{}'{}", name,
                                                          spelling.didYouMean(name)));
        }
    }

    /// A line that looks level with the last may be its subtype, by a tab or a stray space.
    void checkStep(const Syntax& type, Indentation parent, Indentation own) {
        const std::size_t step = own.width - parent.width;
        m_firstStep = m_firstStep == 0 ? step : m_firstStep;
        if ((step == 1 && m_firstStep > 1) || (own.hasTab && !parent.hasTab && parent.width > 3))
            m_context.diagnostics.warning(
                type.span(),
                fmt::format("'{}' is a subtype of '{}' by {}; indent it evenly, with spaces",
                            m_context.symbols.name(type.name()),
                            m_context.symbols.name(m_types[m_open.back().index].name.name()),
                            step == 1 ? "only one space"
                                      : "a tab, which counts as up to 8 spaces"));
    }

    std::optional<Syntax> name() {
        if (!isInLine() || (!m_token.isName() && m_token.kind != Token::Kind::Integer))
            return std::nullopt;
        const Syntax atom = Syntax::atom(
            m_context.symbols.intern(
                m_token.isName() ? m_token.text
                                 : m_text.substr(m_token.begin, m_token.end - m_token.begin)),
            span());
        advance();
        return atom;
    }

    bool skip(std::string_view sign) {
        const bool isThere = isInLine() && m_token.text == sign;
        if (isThere)
            advance();
        return isThere;
    }

    void readLine() {
        const Indentation depth = indentation();
        const Span first = span();
        m_lineEnd = m_text.find('\n', m_token.begin);
        skip("&");
        const std::optional<Syntax> type = name();
        const bool isWellFormed = type && readFeatures(place(*type, depth));
        if (isWellFormed)
            return;
        m_context.diagnostics.error(
            isInLine() ? span() : first,
            "a line of the signature is a type and then its features, as in 'noun case:case'");
        while (isInLine())
            advance();
    }

    Type& place(const Syntax& type, Indentation depth) {
        const std::size_t before = m_open.size();
        while (!m_open.empty() && m_open.back().indentation.width >= depth.width)
            m_open.pop_back();
        if (!m_open.empty() && m_open.size() == before)
            checkStep(type, m_open.back().indentation, depth);
        if (!m_open.empty())
            m_types[m_open.back().index].subtypes.push_back(type);
        const auto [known, isNew] = m_indexes.emplace(type.name(), m_types.size());
        if (isNew)
            m_types.push_back({type, {}, {}});
        m_open.push_back({depth, known->second});
        return m_types[known->second];
    }

    bool readFeatures(Type& type) {
        while (isInLine()) {
            const std::optional<Syntax> feature = name();
            if (!feature || !skip(":"))
                return false;
            const bool isBracketed = m_token.is('(');
            const std::optional<Syntax> value = isBracketed ? bracketed() : name();
            if (!value)
                return false;
            if (!isBracketed)
                m_valueTypes.push_back(*value);
            // A type with several parents may have its features repeated under each.
            const auto isSame = [&](const Syntax& old) {
                return old[0].name() == feature->name() && old[1].name() == value->name();
            };
            if (std::ranges::none_of(type.features, isSame))
                type.features.push_back(compound(":", *feature, *value));
        }
        return true;
    }

    std::optional<Syntax> bracketed() {
        const std::uint32_t begin = m_token.begin;
        std::uint32_t end = begin;
        for (int depth = 0; isInLine() && (depth > 0 || end == begin); advance()) {
            depth += (m_token.is('(') ? 1 : 0) - (m_token.is(')') ? 1 : 0);
            end = m_token.end;
        }
        // Spaces in place of what goes before give the term its true place.
        const std::string padded =
            std::string(begin, ' ').append(m_text.substr(begin, end - begin));
        const std::optional<Statement> value = Reader(padded, m_file, m_context).whole();
        if (!value)
            return Syntax::atom(m_context.symbols.intern("bot"), {m_file, begin, end});
        m_variableCount = std::max(m_variableCount, value->variableCount);
        return value->term;
    }

    std::string_view m_text;
    FileId m_file;
    Reader::Context m_context;
    Lexer m_lexer;
    Token m_token;
    std::size_t m_lineEnd = 0;

    std::vector<Type> m_types;
    std::map<Symbol, std::size_t> m_indexes;
    std::vector<Parent> m_open; ///< Outermost first.
    std::vector<Syntax> m_valueTypes;
    std::size_t m_firstStep = 0;
    std::uint32_t m_variableCount = 0;
};

} // namespace

std::vector<Statement> readSignatureFile(std::string_view text, FileId file,
                                         const Reader::Context& context) {
    return SignatureReader(text, file, context).read();
}

} // namespace gramwright::trale
