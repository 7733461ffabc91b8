#pragma once

#include "engine/lexicon/lexicon.h"
#include "engine/machine/store.h"

namespace gramwright {

/// The keys of a lexicon's entries at the few paths where they differ most. One of those is nearly
/// always the name of the meaning, so a pivot passes over all other entries at a word each.
class EntryIndex {
public:
    static constexpr std::size_t width = 4;
    using Keys = std::array<Cell, width>;

    EntryIndex() = default;
    EntryIndex(Store& store, std::span<const Entry> entries);

    Keys keysOf(const Store& store, Cell category) const;
    const Keys& operator[](std::size_t entry) const { return m_keys[entry]; }
    bool allows(const Signature& signature, const Keys& keys, std::size_t entry) const {
        return std::ranges::equal(m_keys[entry], keys,
                                  [&](Cell a, Cell b) { return keysAgree(a, b, signature); });
    }
    /// The first entry from a number on that may unify with such a category, or their count.
    std::size_t next(const Signature& signature, const Keys& keys, std::size_t from) const;

private:
    /// Of the numbers of features, or in a grammar without types, of their symbols.
    using Path = std::vector<std::uint32_t>;

    std::vector<Path> m_paths;
    std::vector<Keys> m_keys;
};

} // namespace gramwright
