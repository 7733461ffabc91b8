#include "engine/reader/symbols.h"

#include <algorithm>
#include <utility>

namespace gramwright {

SymbolTable::SymbolTable() {
    for (const std::string_view name : knownNames)
        intern(name);
}

SymbolTable::SymbolTable(const SymbolTable* base) : m_base(base), m_first(base->size()) {}

Symbol SymbolTable::intern(std::string_view name) {
    const std::uint32_t hash = hashOfName(name);
    if (const auto found = find(name, hash))
        return *found;
    if (2 * m_names.size() >= m_buckets.size()) {
        const std::size_t size = std::max<std::size_t>(16, 2 * m_buckets.size());
        for (const Bucket& bucket : std::exchange(m_buckets, std::vector<Bucket>(size))) {
            if (bucket.name != nullptr)
                place(bucket);
        }
    }
    constexpr std::size_t overhead = 80;
    const Symbol symbol{size()};
    place({&m_names.emplace_back(name), hash, symbol});
    m_bytes += name.size() + overhead;
    return symbol;
}

void SymbolTable::place(const Bucket& bucket) {
    std::size_t index = bucket.hash & (m_buckets.size() - 1);
    while (m_buckets[index].name != nullptr)
        index = (index + 1) & (m_buckets.size() - 1);
    m_buckets[index] = bucket;
}

std::optional<Symbol> SymbolTable::find(std::string_view name) const {
    return find(name, hashOfName(name));
}

std::optional<Symbol> SymbolTable::find(std::string_view name, std::uint32_t hash) const {
    for (const SymbolTable* table = this; table != nullptr; table = table->m_base) {
        const std::vector<Bucket>& buckets = table->m_buckets;
        for (std::size_t index = hash; !buckets.empty(); ++index) {
            const Bucket& bucket = buckets[index & (buckets.size() - 1)];
            if (bucket.name == nullptr)
                break;
            // No two names of one byte share a hash, and those are half of what is read.
            if (bucket.hash == hash && bucket.name->size() == name.size() &&
                (name.size() == 1 || *bucket.name == name))
                return bucket.symbol;
        }
    }
    return std::nullopt;
}

std::string_view SymbolTable::name(Symbol symbol) const {
    const auto index = static_cast<std::uint32_t>(symbol);
    const SymbolTable* table = this;
    while (index < table->m_first)
        table = table->m_base;
    return table->m_names[index - table->m_first];
}

} // namespace gramwright
