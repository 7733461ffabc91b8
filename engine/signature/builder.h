#pragma once

#include "engine/signature/signature.h"

namespace gramwright {

/// Turns declarations, in any order, into a Signature, and reports all that is wrong with them.
/// A type without a declared parent goes below the root. Its functions throw LimitReached if there
/// are more types than a cell can number.
class SignatureBuilder {
public:
    struct Result {
        Signature signature;
        /// If false, the signature knows every name but must not be used for unification.
        bool isSound = true;
    };

    SignatureBuilder(SymbolTable& symbols, Diagnostics& diagnostics, Symbol rootName,
                     Symbol wrappedName);

    /// Makes this the place that messages give for the type, unless it already has one.
    void declareType(Symbol type, Span span);
    void addSubtype(Symbol parent, Symbol child, Span span);
    void addFeature(Symbol type, Symbol feature, Symbol restriction, Span span);
    void markExtensional(Symbol type, Span span);
    /// Gives no warning for a type that has just one subtype.
    void allowOnlySubtypes() { m_allowsOnlySubtypes = true; }

    /// Where two types have several most general common subtypes, adds one above those, named
    /// `glbtype1` and so on, in place of an error.
    void supplyMissingJoins() { m_suppliesJoins = true; }

    Result build() &&;

private:
    using Index = std::uint32_t; ///< A type's place in the order of first mention.

    struct Link {
        Index child = 0;
        Span span;
    };
    struct OwnFeature {
        Symbol name{};
        Index restriction = 0;
        Span span;
    };
    struct Declared {
        Symbol name{};
        Span span;
        bool hasDeclaration = false;
        std::optional<Span> extensionalAt;
        std::vector<Link> children;
        std::vector<OwnFeature> features;
        TypeId id = noType;
    };

    Index mention(Symbol type, Span span);
    std::string_view nameOf(TypeId type) const;
    std::string_view featureName(FeatureId feature) const;
    void refuse(Span span, std::string message, std::vector<Diagnostics::Related> related = {});

    std::vector<Index> sortTypes();
    void linkTypes(const std::vector<Index>& order);
    std::vector<TypeId> branchingTypes() const;
    bool lacksJoin(const TypeSet& common) const;
    void checkJoins();
    bool addJoins(const std::vector<Index>& order);
    void checkShape(const std::vector<Index>& order);
    void numberFeatures(const std::vector<Index>& order);
    void inheritFeatures(TypeId type);
    void addOwnFeature(TypeId type, const OwnFeature& own);
    void warnUnlessHomomorphic(TypeId type, const Signature::Appropriate& narrowed);
    void checkAppropriatenessCycles();

    SymbolTable& m_symbols;
    Diagnostics& m_diagnostics;
    std::vector<Declared> m_declared;
    std::unordered_map<Symbol, Index> m_indexes;
    Signature m_signature;
    bool m_isSound = true;
    bool m_allowsOnlySubtypes = false;
    bool m_suppliesJoins = false;
};

} // namespace gramwright
