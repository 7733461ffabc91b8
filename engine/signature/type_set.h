#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace gramwright {

/// Types are numbered so that each comes after all its supertypes.
using TypeId = std::uint32_t;
inline constexpr TypeId noType = 0xFFFF;

/// A set of types as a bit vector.
class TypeSet {
public:
    TypeSet() = default;
    explicit TypeSet(std::size_t typeCount) : m_words((typeCount + wordBits - 1) / wordBits) {}

    void insert(TypeId type) { m_words[type / wordBits] |= bit(type); }
    bool contains(TypeId type) const { return (m_words[type / wordBits] & bit(type)) != 0; }

    void insertAll(const TypeSet& other) {
        for (std::size_t index = 0; index < m_words.size(); ++index)
            m_words[index] |= other.m_words[index];
    }

    /// The lowest type in both sets, or noType.
    TypeId firstShared(const TypeSet& other) const {
        return first([&](std::size_t index) { return m_words[index] & other.m_words[index]; });
    }

    /// The lowest type in both sets that is not in a third, or noType.
    TypeId firstSharedOutside(const TypeSet& other, const TypeSet& excluded) const {
        return first([&](std::size_t index) {
            return m_words[index] & other.m_words[index] & ~excluded.m_words[index];
        });
    }

private:
    static constexpr std::size_t wordBits = 64;

    static std::uint64_t bit(TypeId type) { return std::uint64_t{1} << (type % wordBits); }

    template <typename WordAt>
    TypeId first(WordAt wordAt) const {
        for (std::size_t index = 0; index < m_words.size(); ++index) {
            if (const std::uint64_t word = wordAt(index))
                return static_cast<TypeId>(index * wordBits) +
                       static_cast<TypeId>(std::countr_zero(word));
        }
        return noType;
    }

    std::vector<std::uint64_t> m_words;
};

} // namespace gramwright
