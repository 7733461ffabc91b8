#include "engine/grammar/mentions.h"

#include "engine/reader/lexer.h"

namespace gramwright {

namespace {

/// A term that a clause has computed may not be there to find.
std::optional<Span> findName(const Sources& sources, Span term, std::string_view name) {
    Lexer lexer(sources.text(term));
    for (Token token = lexer.next(); token.kind != Token::Kind::EndOfText; token = lexer.next()) {
        if (token.isName() && token.text == name)
            return Span{term.file, term.begin + token.begin, term.begin + token.end};
    }
    if (sources.text(term).starts_with(name)) // Not every notation spells names as Prolog does.
        return Span{term.file, term.begin, term.begin + static_cast<std::uint32_t>(name.size())};
    return std::nullopt;
}

} // namespace

void Mentions::add(const Mention& mention, Span span) {
    const auto [known, isNew] = m_mentions.try_emplace({span, mention.kind}, mention);
    if (mention.clause.isKnown())
        known->second.clause = mention.clause;
}

Outline Mentions::outline(const Sources& sources, const SymbolTable& symbols) const {
    Outline outline;
    for (const auto& [place, mention] : m_mentions) {
        const std::string_view name = symbols.name(mention.functor.name);
        if (const std::optional<Span> span = findName(sources, place.first, name)) {
            outline.mentions.push_back({mention.kind, std::string(name), mention.functor.arity,
                                        sources.locate(*span),
                                        std::string(sources.text(mention.clause))});
        }
    }
    return outline;
}

} // namespace gramwright
