#include "engine/signature/signature.h"

namespace gramwright {

std::optional<TypeId> Signature::findType(Symbol name) const {
    const auto found = m_typesByName.find(name);
    return found == m_typesByName.end() ? std::nullopt : std::optional(found->second);
}

std::optional<FeatureId> Signature::findFeature(Symbol name) const {
    const auto found = m_featuresByName.find(name);
    return found == m_featuresByName.end() ? std::nullopt : std::optional(found->second);
}

/// Supertypes have the lower numbers, so the first common subtype is the most general one.
TypeId Signature::joinByBits(TypeId a, TypeId b) const {
    if (subsumes(a, b))
        return b;
    if (subsumes(b, a))
        return a;
    return m_types[a].subtypes.firstShared(m_types[b].subtypes);
}

void Signature::tabulateJoins() {
    if (m_typeCount > mostTabulated)
        return;
    m_joins.resize(std::size_t{m_typeCount} * m_typeCount);
    for (TypeId a = 0; a < m_typeCount; ++a) {
        for (TypeId b = 0; b <= a; ++b) {
            m_joins[a * m_typeCount + b] = m_joins[b * m_typeCount + a] =
                static_cast<std::uint16_t>(joinByBits(a, b));
        }
    }
}

void Signature::tabulateOffsets() {
    m_offsets.resize(m_features.size() * m_typeCount);
    for (TypeId id = 0; id < m_typeCount; ++id) {
        std::uint16_t offset = 0;
        for (const Appropriate& appropriate : m_types[id].features)
            m_offsets[std::size_t{appropriate.feature} * m_typeCount + id] = ++offset;
        m_arities.push_back(offset);
    }
}

} // namespace gramwright
