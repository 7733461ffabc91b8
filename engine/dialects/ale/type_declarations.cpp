#include "engine/dialects/ale/type_declarations.h"

#include "engine/text/spelling.h"

#include <fmt/format.h>

#include <algorithm>

namespace gramwright::ale {

TypeDeclarations::TypeDeclarations(const Keywords& keywords, Diagnostics& diagnostics,
                                   Mentions& mentions)
    : m_keywords(keywords),
      m_diagnostics(diagnostics),
      m_mentions(mentions),
      m_builder(keywords.symbols, diagnostics, keywords.bot, keywords.atom) {}

void TypeDeclarations::refuse(const Syntax& term, std::string message) {
    m_diagnostics.error(term.span(), std::move(message));
    forEachSubterm(term, [&](const Syntax& part) {
        if (part.isAtom())
            m_doubtfulNames.push_back(part.name());
    });
}

std::optional<Symbol> TypeDeclarations::typeName(const Syntax& term) {
    const std::optional<Symbol> name = nameOf(term, m_keywords.symbols);
    if (name && name != m_keywords.atom) {
        m_types.insert(*name);
        m_mentions.use(Outline::Kind::Type, term);
        return name;
    }
    refuse(term, term.isVariable() ? fmt::format("{} is a variable, but a type must be a name that "
                                                 "begins in lower case, or is quoted",
                                                 text(term.name()))
                                   : "a type must be a plain name");
    return std::nullopt;
}

std::optional<Symbol> TypeDeclarations::declaredType(const Syntax& declaration) {
    if (declaration[0].is(m_keywords.atom, 1)) {
        refuse(declaration,
               "an a_ atom can be given no subtypes or features; declare a type instead");
        return std::nullopt;
    }
    const std::optional<Symbol> type = typeName(declaration[0]);
    if (type) {
        m_builder.declareType(*type, declaration[0].span());
        m_mentions.define(Outline::Kind::Type, declaration[0], declaration.span());
    }
    return type;
}

void TypeDeclarations::checkOnce(std::map<Symbol, Span>& seen, Symbol type, Span span,
                                 std::string_view what) {
    const auto [first, isNew] = seen.emplace(type, span);
    if (!isNew) {
        m_diagnostics.error(std::max(span, first->second),
                            fmt::format("the {} of '{}' are declared twice; make one list of them",
                                        what, text(type)),
                            {{std::min(span, first->second), "they are first declared here"}});
    }
}

std::vector<const Syntax*> TypeDeclarations::items(const Syntax& list, std::string_view example) {
    std::optional<std::vector<const Syntax*>> found = listItems(list);
    if (!found)
        refuse(list, fmt::format("a list is needed here, as in {}", example));
    return std::move(found).value_or(std::vector<const Syntax*>());
}

void TypeDeclarations::addSubtypes(const Statement& declaration) {
    const Syntax& term = declaration.term;
    const std::optional<Symbol> type = declaredType(term);
    if (!type)
        return;
    checkOnce(m_subtypesAt, *type, term[0].span(), "subtypes");
    const bool hasFeatures = term[1].is(m_keywords.intro, 2);
    for (const Syntax* item : items(hasFeatures ? term[1][0] : term[1], "'case sub [nom, acc].'")) {
        if (item->is(m_keywords.atom, 1)) {
            refuse(
                *item,
                fmt::format(
                    "an a_ atom cannot be a subtype of '{}'; all such atoms lie directly below bot",
                    text(*type)));
        } else if (const std::optional<Symbol> subtype = typeName(*item)) {
            m_builder.addSubtype(*type, *subtype, item->span());
            m_subtypeMentions.emplace_back(*item, term.span());
        }
    }
    if (hasFeatures)
        readFeatures(*type, term[1][1], declaration);
}

void TypeDeclarations::addFeatures(const Statement& declaration) {
    if (const std::optional<Symbol> type = declaredType(declaration.term))
        readFeatures(*type, declaration.term[1], declaration);
}

void TypeDeclarations::readFeatures(Symbol type, const Syntax& list, const Statement& declaration) {
    if (!list.is("[]"_sym, 0))
        checkOnce(m_featuresAt, type, list.span(), "features");
    for (const Syntax* item : items(list, "'noun intro [case:case].'")) {
        const std::optional<Symbol> feature =
            item->is(":"_sym, 2) ? nameOf((*item)[0], m_keywords.symbols) : std::nullopt;
        if (!feature) {
            refuse(*item, "a feature is declared by its name, in lower case, and the type of its "
                          "value, as in case:case");
            continue;
        }
        m_mentions.define(Outline::Kind::Feature, (*item)[0], declaration.term.span());
        const Syntax& value = (*item)[1];
        if (!value.is(m_keywords.atom, 1)) {
            m_builder.addFeature(type, *feature, typeName(value).value_or(m_keywords.bot),
                                 item->span());
            continue;
        }
        m_builder.addFeature(type, *feature, m_keywords.atom, item->span());
        if (!value[0].isVariable())
            m_atomRestrictions.push_back({type, *feature, {value[0], declaration.variableCount}});
        bool isGround = true;
        forEachSubterm(value,
                       [&](const Syntax& part) { isGround = isGround && !part.isVariable(); });
        if (isGround) {
            m_diagnostics.warning(
                value.span(),
                fmt::format("this atom has no variable, so every '{}' has the same value for '{}'",
                            text(type), text(*feature)));
        }
    }
}

void TypeDeclarations::addExtensional(std::span<const Statement> declarations) {
    if (declarations.empty())
        return;
    std::vector<std::string_view> declared;
    std::ranges::transform(m_types, std::back_inserter(declared),
                           [&](Symbol type) { return text(type); });
    std::ranges::sort(declared);
    const SpellingIndex spelling(declared);
    for (const Syntax* item : items(declarations[0].term[0], "'ext([nom, acc]).'")) {
        const std::optional<Symbol> name =
            item->is(m_keywords.atom, 1) ? std::nullopt : typeName(*item);
        if (!name)
            continue;
        m_builder.markExtensional(*name, item->span());
        if (!std::ranges::binary_search(declared, text(*name))) {
            m_diagnostics.warning(
                item->span(),
                fmt::format(
                    "the type '{}' is declared nowhere else, so it goes directly below bot{}",
                    text(*name), spelling.didYouMean(text(*name))));
        }
    }
    for (const Statement& later : declarations.subspan(1)) {
        m_diagnostics.warning(later.term.span(),
                              "only the first ext declaration counts; add these types to it",
                              {{declarations[0].term.span(), "the first is here"}});
    }
}

SignatureBuilder::Result TypeDeclarations::build() {
    // A type without a declaration of its own is defined where it is listed as a subtype.
    for (const auto& [subtype, clause] : m_subtypeMentions) {
        if (!m_subtypesAt.contains(subtype.name()) && !m_featuresAt.contains(subtype.name()))
            m_mentions.define(Outline::Kind::Type, subtype, clause);
    }
    SignatureBuilder::Result result = std::move(m_builder).build();
    const std::optional<TypeId> empty = result.signature.findType(m_keywords.emptyList);
    const std::optional<FeatureId> head = result.signature.findFeature(m_keywords.head);
    const std::optional<FeatureId> tail = result.signature.findFeature(m_keywords.tail);
    if (empty && head && tail)
        result.signature.setListNotation({*empty, *head, *tail});
    return result;
}

} // namespace gramwright::ale
