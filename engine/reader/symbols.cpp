#include "engine/reader/symbols.h"

namespace gramwright {

SymbolTable::SymbolTable() {
    for (const std::string_view name : knownNames)
        intern(name);
}

SymbolTable::SymbolTable(const SymbolTable* base) : m_base(base), m_first(base->size()) {}

Symbol SymbolTable::intern(std::string_view name) {
    if (const auto found = find(name))
        return *found;
    constexpr std::size_t overhead = 80;
    const Symbol symbol{size()};
    m_symbols.emplace(m_names.emplace_back(name), symbol);
    m_bytes += name.size() + overhead;
    return symbol;
}

std::optional<Symbol> SymbolTable::find(std::string_view name) const {
    for (const SymbolTable* table = this; table != nullptr; table = table->m_base) {
        if (const auto found = table->m_symbols.find(name); found != table->m_symbols.end())
            return found->second;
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
