#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace gramwright {

/// An interned name: equal names have equal symbols.
enum class Symbol : std::uint32_t {};

/// The names that the engine's own code looks for. They have the same symbol in every table.
inline constexpr auto knownNames = std::to_array<std::string_view>({
    "[]", ".",  "{}",  ",",    ";",    "|",     "->",   "*->",   "\\+",         "!",
    ":-", "?-", "-->", "true", "fail", "false", "call", "=",     "==",          "=\\=",
    "<",  ">",  "-",   "+",    "/",    ":",     "^",    "_",     "$VAR",        "error",
    "is", "=<", ">=",  "=:=",  "*",    "//",    "mod",  "$goal", "$suspension", "$record",
});

/// A known name as a constant, fit for a case label. Any other name fails to compile.
consteval Symbol operator""_sym(const char* text, std::size_t size) {
    std::uint32_t index = 0;
    while (knownNames.at(index) != std::string_view(text, size))
        ++index;
    return Symbol{index};
}

/// FNV-1a, which suits names as short as a grammar's.
inline std::uint32_t hashOfName(std::string_view name) {
    std::uint32_t hash = 2166136261U;
    for (const char byte : name)
        hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
    return hash ^ hash >> 16U;
}

/// For a map from strings that can be asked with a view.
struct NameHash {
    using is_transparent = void; // NOLINT(readability-identifier-naming)
    std::size_t operator()(std::string_view name) const { return hashOfName(name); }
};

/// A table may stand on a base, which it never changes. That is how a run makes new atoms
/// without touching the grammar that it shares with other threads.
class SymbolTable {
public:
    SymbolTable();
    /// The base must outlive this table and must not grow any more.
    explicit SymbolTable(const SymbolTable* base);
    SymbolTable(SymbolTable&&) = default;
    SymbolTable& operator=(SymbolTable&&) = default;

    Symbol intern(std::string_view name);
    std::optional<Symbol> find(std::string_view name) const;
    std::string_view name(Symbol symbol) const;

    std::uint32_t size() const { return m_first + static_cast<std::uint32_t>(m_names.size()); }
    /// The memory that this table's own names take, roughly.
    std::size_t bytes() const { return m_bytes; }

private:
    /// A place in an open hash table.
    struct Bucket {
        const std::string* name = nullptr;
        std::uint32_t hash = 0;
        Symbol symbol{};
    };

    std::optional<Symbol> find(std::string_view name, std::uint32_t hash) const;
    void place(const Bucket& bucket);

    const SymbolTable* m_base = nullptr;
    std::uint32_t m_first = 0;
    std::size_t m_bytes = 0;
    std::deque<std::string> m_names;
    std::vector<Bucket> m_buckets; ///< A power of two, or none. At most half are used.
};

/// A name with an arity, such as append/3.
struct Functor {
    Symbol name{};
    std::uint32_t arity = 0;

    auto operator<=>(const Functor&) const = default;

    struct Hash {
        std::size_t operator()(Functor functor) const {
            return static_cast<std::size_t>(functor.name) * 31 + functor.arity;
        }
    };
};

} // namespace gramwright
