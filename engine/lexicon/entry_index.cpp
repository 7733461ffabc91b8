#include "engine/lexicon/entry_index.h"

#include "engine/machine/open_values.h"

#include <map>

namespace gramwright {

namespace {

/// As a clause's key, but it looks inside an `a_` atom.
Cell keyOf(const Store& store, Cell cell) {
    if (cell.is(Tag::Wrapped))
        cell = store.heap().valueAt(cell.address()).cell;
    const bool isUnknown = cell.is(Tag::Float) || (cell.isTyped() && cell.type() <= wrappedType);
    return isUnknown ? Cell() : store.keyOf(cell);
}

} // namespace

EntryIndex::EntryIndex(Store& store, std::span<const Entry> entries) {
    constexpr std::size_t entriesSampled = 64;
    constexpr std::size_t valuesSampled = 200;
    std::map<Path, std::set<std::uint64_t>> keysByPath;
    for (std::size_t number = 0; number < entries.size();
         number += 1 + entries.size() / entriesSampled) {
        const Store::Trial trial(store);
        std::vector<std::pair<Path, Value>> values{
            {{}, store.deref(store.heap().thaw(entries[number].category))}};
        for (std::size_t next = 0; next < std::min(values.size(), valuesSampled); ++next) {
            const auto [path, value] = values[next];
            keysByPath[path].insert(keyOf(store, value.cell).bits());
            if (value.cell.is(Tag::Record)) {
                for (const Attribute& each : attributesOf(store.heap(), value))
                    values.emplace_back(path, store.deref(each.value))
                        .first.push_back(static_cast<std::uint32_t>(each.name));
            }
            if (!value.cell.is(Tag::Node))
                continue;
            Address cell = value.at;
            for (const auto& each : store.signature().type(value.cell.type()).features)
                values.emplace_back(path, store.heap().valueAt(++cell))
                    .first.push_back(each.feature);
        }
    }

    for (const auto& each : keysByPath)
        m_paths.push_back(each.first);
    std::ranges::stable_sort(m_paths, std::greater(),
                             [&](const Path& path) { return keysByPath[path].size(); });
    m_paths.resize(std::min(m_paths.size(), width));

    m_keys.reserve(entries.size());
    for (const Entry& entry : entries) {
        const Store::Trial trial(store);
        m_keys.push_back(keysOf(store, store.heap().thaw(entry.category)));
    }
}

EntryIndex::Keys EntryIndex::keysOf(const Store& store, Cell category) const {
    Keys keys;
    std::ranges::transform(m_paths, keys.begin(), [&](const Path& path) {
        Value value = store.deref(category);
        for (const std::uint32_t feature : path) {
            Address at = value.cell.is(Tag::Record)
                             ? findAttribute(store.heap(), value, Symbol{feature})
                             : value.at;
            if (value.cell.is(Tag::Node))
                at += static_cast<Address>(store.signature().offset(value.cell.type(), feature));
            if (at == 0 || at == value.at)
                return Cell();
            value = store.heap().valueAt(at);
        }
        return keyOf(store, value.cell);
    });
    return keys;
}

std::size_t EntryIndex::next(const Signature& signature, const Keys& keys, std::size_t from) const {
    while (from < m_keys.size() && !allows(signature, keys, from))
        ++from;
    return from;
}

} // namespace gramwright
