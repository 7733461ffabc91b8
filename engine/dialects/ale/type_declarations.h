#pragma once

#include "engine/dialects/ale/vocabulary.h"
#include "engine/grammar/mentions.h"
#include "engine/signature/builder.h"

#include <map>

namespace gramwright::ale {

/// A feature whose values must be instances of a term, as in `key:(a_ name(_))`.
struct AtomRestriction {
    Symbol type{};
    Symbol feature{};
    Statement term;
};

/// Reads `sub`, `intro` and `ext` into a signature.
class TypeDeclarations {
public:
    TypeDeclarations(const Keywords& keywords, Diagnostics& diagnostics, Mentions& mentions);

    void addSubtypes(const Statement& declaration);
    void addFeatures(const Statement& declaration);
    /// Call this last. As in ALE, only the first declaration counts.
    void addExtensional(std::span<const Statement> declarations);

    SignatureBuilder& builder() { return m_builder; }
    SignatureBuilder::Result build();
    const std::vector<AtomRestriction>& atomRestrictions() const { return m_atomRestrictions; }
    /// The names in declarations that were refused.
    const std::vector<Symbol>& doubtfulNames() const { return m_doubtfulNames; }

private:
    std::optional<Symbol> typeName(const Syntax& term);
    std::optional<Symbol> declaredType(const Syntax& declaration);
    void checkOnce(std::map<Symbol, Span>& seen, Symbol type, Span span, std::string_view what);
    std::vector<const Syntax*> items(const Syntax& list, std::string_view example);
    void readFeatures(Symbol type, const Syntax& list, const Statement& declaration);
    void refuse(const Syntax& term, std::string message);
    std::string_view text(Symbol name) const { return m_keywords.symbols.name(name); }

    const Keywords& m_keywords;
    Diagnostics& m_diagnostics;
    Mentions& m_mentions;
    SignatureBuilder m_builder;
    std::unordered_set<Symbol> m_types;
    std::map<Symbol, Span> m_subtypesAt;
    std::map<Symbol, Span> m_featuresAt;
    std::vector<std::pair<Syntax, Span>> m_subtypeMentions;
    std::vector<AtomRestriction> m_atomRestrictions;
    std::vector<Symbol> m_doubtfulNames;
};

} // namespace gramwright::ale
