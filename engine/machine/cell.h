#pragma once

// How values are laid out. Feature structures and Prolog terms live in one array of cells, since a
// grammar shares variables between them.
//
// A value that can still change has a *root*: the one cell whose address is its identity. All other
// cells reach it through Ref cells, and unifying two roots overwrites one with a Ref to the other.
//
//     Variable   an unbound Prolog variable
//     Lazy       the most general structure of a type. It stays in its parent's cell until
//                something looks inside it, so most leaves and defaults cost one cell
//     Node       a header, followed by one cell for each appropriate feature
//     Record, AtomSet   the headers of untyped values; see open_values.h
//
// So `(hd:X, tl:[X])`, with X of type bot, may be
//
//     10  Node ne_list        13  Node ne_list
//     11  Lazy bot      hd    14  Ref 11          hd
//     12  Ref 13        tl    15  Lazy e_list     tl
//
// Values that cannot change have no identity, and their cells are copied freely:
//
//     Atom, Integer   held in the cell
//     Compound        points to a Functor cell, which the arguments follow
//     Float           points to two Integer cells with the halves of its bits
//     Wrapped         a term used as a feature's value (ALE's `a_`); points to the term's cell
//
// A root also holds the address of its *watchers*, the suspended goals that wake when it changes.

#include "engine/reader/symbols.h"
#include "engine/signature/type_set.h"

#include <cstdint>
#include <span>

namespace gramwright {

/// An index into the heap. 0 is no cell; the permanent area has the negative addresses.
using Address = std::int32_t;

enum class Tag : std::uint8_t {
    // These hold an address, if any, in their high half.
    Ref,
    Compound,
    Float,
    Wrapped,
    Variable,
    Lazy,
    Node,
    Record,
    AtomSet,
    Visited, ///< Stands in for a root while a traversal is under way.
    // These hold none.
    Atom,
    Integer,
    Functor,
};

/// 64 bits: a tag in the lowest 4, a type or symbol in the next 28, and an address or arity above.
class Cell {
public:
    constexpr Cell() = default;

    static constexpr Cell pointer(Tag tag, Address address) { return {tag, 0, address}; }
    static constexpr Cell ref(Address address) { return pointer(Tag::Ref, address); }
    static constexpr Cell variable() { return pointer(Tag::Variable, 0); }
    static constexpr Cell lazy(TypeId type) { return {Tag::Lazy, type, 0}; }
    static constexpr Cell node(TypeId type) { return {Tag::Node, type, 0}; }
    static constexpr Cell record(std::uint32_t size) { return {Tag::Record, size, 0}; }
    static constexpr Cell atomSet(std::uint32_t size) { return {Tag::AtomSet, size, 0}; }
    static constexpr Cell atom(Symbol name) {
        return {Tag::Atom, static_cast<std::uint32_t>(name), 0};
    }
    static constexpr Cell integer(std::int64_t value) {
        return fromBits(static_cast<std::uint64_t>(value) << tagBits |
                        static_cast<std::uint64_t>(Tag::Integer));
    }
    static constexpr Cell header(Functor functor) {
        return {Tag::Functor, static_cast<std::uint32_t>(functor.name),
                static_cast<std::int32_t>(functor.arity)};
    }
    static constexpr Cell fromBits(std::uint64_t bits) {
        Cell cell;
        cell.m_bits = bits;
        return cell;
    }

    constexpr Tag tag() const { return static_cast<Tag>(m_bits & tagMask); }
    constexpr bool is(Tag wanted) const { return tag() == wanted; }
    constexpr bool isRoot() const { return tag() >= Tag::Variable && tag() <= Tag::AtomSet; }
    constexpr bool isOpen() const { return is(Tag::Record) || is(Tag::AtomSet); }
    constexpr bool holdsAddress() const { return tag() < Tag::Atom; }
    /// A Variable or Lazy cell without watchers, which can simply be overwritten.
    constexpr bool isBlank() const {
        return (m_bits & (~std::uint64_t{0} << halfBits | (tagMask - 1))) == variable().m_bits;
    }
    constexpr bool mayHaveType() const { return tag() >= Tag::Variable && tag() <= Tag::Node; }
    constexpr bool isTyped() const { return is(Tag::Lazy) || is(Tag::Node); }

    constexpr Address address() const { return static_cast<Address>(m_bits >> halfBits); }
    constexpr Address watchers() const { return address(); }
    constexpr TypeId type() const { return static_cast<std::uint32_t>(m_bits) >> tagBits; }
    /// How many cells follow the header of an open value.
    constexpr std::uint32_t size() const { return type(); }
    constexpr Symbol symbol() const { return Symbol{type()}; }
    constexpr std::uint32_t arity() const { return static_cast<std::uint32_t>(address()); }
    constexpr Functor functor() const { return {symbol(), arity()}; }
    constexpr std::int64_t integer() const { return static_cast<std::int64_t>(m_bits) >> tagBits; }
    constexpr std::uint64_t bits() const { return m_bits; }

    constexpr Cell withWatchers(Address watchers) const { return {tag(), type(), watchers}; }

    /// This cell as it must read once the block that it is in has moved by a distance.
    constexpr Cell movedBy(Address distance) const {
        // Whole words and no branch, so that a loop of these becomes vector instructions.
        const auto kind = static_cast<std::int64_t>(m_bits & tagMask);
        const std::uint64_t step = kind < static_cast<int>(Tag::Atom) ? ref(distance).m_bits : 0;
        return fromBits(m_bits + (m_bits >> halfBits != 0 ? step : 0));
    }

    constexpr bool operator==(const Cell&) const = default;

private:
    static constexpr unsigned tagBits = 4;
    static constexpr unsigned halfBits = 32;
    static constexpr std::uint64_t tagMask = (1U << tagBits) - 1;

    constexpr Cell(Tag tag, std::uint32_t low, std::int32_t high)
        : m_bits(std::uint64_t{static_cast<std::uint32_t>(high)} << halfBits | low << tagBits |
                 static_cast<std::uint32_t>(tag)) {}

    std::uint64_t m_bits = 0;
};

/// Keeps the compiler from making a loop that has few rounds into memmove, or into vector code.
inline void keepLoopPlain() {
#ifdef __GNUC__
    asm("");
#endif
}

/// For the few cells of a node or of a call, which are not worth a call of memmove.
inline void copyFew(std::span<const Cell> cells, Cell* to) {
    for (const Cell cell : cells) {
        *to++ = cell;
        keepLoopPlain();
    }
}

/// What a chain of Refs ends in, and where. The address means something only for a root.
struct Value {
    Cell cell;
    Address at = 0;

    /// The shortest cell that stands for this value in another place.
    Cell handle() const { return cell.isRoot() ? Cell::ref(at) : cell; }
};

} // namespace gramwright
