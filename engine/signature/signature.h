#pragma once

#include "engine/reader/symbols.h"
#include "engine/signature/memo.h"
#include "engine/signature/type_set.h"
#include "engine/text/sources.h"

#include <optional>
#include <unordered_map>
#include <vector>

namespace gramwright {

/// Features are numbered in the order of their names' code points.
using FeatureId = std::uint32_t;

/// The most general type.
inline constexpr TypeId rootType = 0;
/// The type of every value that wraps a Prolog term. It has no features and no subtypes.
inline constexpr TypeId wrappedType = 1;

/// The types and features that a grammar's `[a, b]` stands for.
struct ListNotation {
    TypeId empty = noType;
    FeatureId head = 0;
    FeatureId tail = 0;
};

/// A type hierarchy with appropriateness (Carpenter 1992, chapters 2 and 6): a bounded complete
/// partial order in which each feature is introduced by one type. SignatureBuilder makes one.
class Signature {
public:
    struct Appropriate {
        FeatureId feature = 0;
        TypeId restriction = rootType;
        Span span; ///< The declaration that last narrowed the restriction.
    };

    struct Type {
        Symbol name{};
        Span span;
        bool isExtensional = false;
        std::vector<TypeId> parents;
        std::vector<TypeId> children;
        std::vector<Appropriate> features; ///< Own and inherited, in the order of a node's cells.
        TypeSet subtypes;                  ///< Itself included.
    };

    struct Feature {
        Symbol name{};
        Span span;
        TypeId introducer = rootType;
    };

    TypeId typeCount() const { return m_typeCount; }
    FeatureId featureCount() const { return static_cast<FeatureId>(m_features.size()); }
    const Type& type(TypeId id) const { return m_types[id]; }
    const Feature& feature(FeatureId id) const { return m_features[id]; }
    std::optional<TypeId> findType(Symbol name) const;
    std::optional<FeatureId> findFeature(Symbol name) const;

    /// The most general common subtype, or noType.
    TypeId join(TypeId a, TypeId b) const {
        return m_joins.get(a * m_joinStride + b, a, [&] { return findJoin(a, b); });
    }
    /// The join if it has been worked out, or else more than noType. It spares a fast path the
    /// call.
    TypeId knownJoin(TypeId a, TypeId b) const { return m_joins.find(a * m_joinStride + b, a); }
    bool subsumes(TypeId general, TypeId specific) const {
        return m_types[general].subtypes.contains(specific);
    }

    std::uint32_t arity(TypeId id) const { return m_arities[id]; }
    /// How far past a node's header the feature's cell lies; 0 if the type lacks the feature.
    std::uint32_t offset(TypeId id, FeatureId feature) const {
        const OffsetRow& row = m_offsetRows[feature];
        return id - row.firstType < row.size ? m_offsets[row.start + (id - row.firstType)] : 0;
    }

    const std::optional<ListNotation>& listNotation() const { return m_listNotation; }
    void setListNotation(ListNotation notation) { m_listNotation = notation; }

private:
    friend class SignatureBuilder;

    /// A feature's offsets in the types from the first that has it to the last.
    struct OffsetRow {
        TypeId firstType = 0;
        std::uint32_t size = 0;
        std::size_t start = 0;
    };

    [[gnu::cold]] TypeId findJoin(TypeId a, TypeId b) const;
    void makeRoomForJoins();
    void tabulateOffsets();

    TypeId m_typeCount = 0;
    std::vector<Type> m_types;
    std::vector<Feature> m_features;
    std::unordered_map<Symbol, TypeId> m_typesByName;
    std::unordered_map<Symbol, FeatureId> m_featuresByName;
    /// Joins are worked out when they are first asked for, so a run pays only for the types that it
    /// meets. There are no fewer slots than types, so a slot and one type say what the other is.
    Memo<std::uint32_t, 16> m_joins;
    std::uint32_t m_joinStride = 0;
    std::vector<OffsetRow> m_offsetRows;
    std::vector<std::uint16_t> m_offsets;
    std::vector<std::uint16_t> m_arities;
    std::optional<ListNotation> m_listNotation;
};

} // namespace gramwright
