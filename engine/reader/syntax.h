#pragma once

#include "engine/reader/symbols.h"
#include "engine/text/sources.h"

#include <bit>
#include <cstdint>
#include <memory>
#include <memory_resource>
#include <optional>
#include <span>
#include <vector>

namespace gramwright {

/// A term as it was written, with its place. A small value; a compound's arguments live in a
/// SyntaxArena. Lists are '.'/2 and `[]`.
class Syntax {
public:
    enum class Kind : std::uint8_t { Variable, Atom, Integer, Float, Compound };

    Syntax() = default;
    static Syntax atom(Symbol name, Span span) { return {Kind::Atom, name, span, 0}; }
    static Syntax integer(std::int64_t value, Span span) {
        return {Kind::Integer, {}, span, value};
    }
    static Syntax real(double value, Span span) {
        return {Kind::Float, {}, span, std::bit_cast<std::int64_t>(value)};
    }
    /// Variables are numbered from 0 within their clause.
    static Syntax variable(Symbol name, std::uint32_t number, Span span) {
        return {Kind::Variable, name, span, number};
    }

    Kind kind() const { return m_kind; }
    Span span() const { return m_span; }
    Symbol name() const { return m_name; }
    std::uint32_t arity() const { return m_arity; }
    Functor functor() const { return {m_name, m_arity}; }
    std::int64_t integer() const { return m_number; }
    double real() const { return std::bit_cast<double>(m_number); }
    std::uint32_t variable() const { return static_cast<std::uint32_t>(m_number); }

    std::span<const Syntax> arguments() const {
        return {m_arity > 0 ? m_arguments : nullptr, m_arity};
    }
    const Syntax& operator[](std::size_t index) const { return m_arguments[index]; }

    bool isVariable() const { return m_kind == Kind::Variable; }
    bool isAtom() const { return m_kind == Kind::Atom; }
    bool isCallable() const { return m_kind == Kind::Atom || m_kind == Kind::Compound; }
    bool is(Symbol name, std::uint32_t arity) const {
        return isCallable() && m_name == name && m_arity == arity;
    }

private:
    friend class SyntaxArena;

    Syntax(Kind kind, Symbol name, Span span, std::int64_t number)
        : m_kind(kind), m_name(name), m_span(span), m_number(number) {}

    Kind m_kind = Kind::Atom;
    Symbol m_name{};
    std::uint32_t m_arity = 0;
    Span m_span;
    // NOLINTBEGIN(readability-identifier-naming): it takes these for public.
    union {
        std::int64_t m_number = 0;
        const Syntax* m_arguments;
    };
    // NOLINTEND(readability-identifier-naming)
};

/// Owns the arguments of compounds, and frees them all at once.
class SyntaxArena {
public:
    /// With no arguments, this is the atom.
    Syntax compound(Symbol name, std::span<const Syntax> arguments, Span span);
    Syntax compound(Symbol name, std::initializer_list<Syntax> arguments, Span span) {
        return compound(name, std::span(arguments), span);
    }
    Syntax list(std::span<const Syntax> items, Syntax tail, Span span);

private:
    std::unique_ptr<std::pmr::monotonic_buffer_resource> m_memory =
        std::make_unique<std::pmr::monotonic_buffer_resource>();
};

/// A term that ends in a full stop: a clause, a directive, a declaration or a query.
struct Statement {
    Syntax term;
    std::uint32_t variableCount = 0;
};

/// The items of a proper list, or nothing for any other term.
std::optional<std::vector<const Syntax*>> listItems(const Syntax& list);

/// The operands of a chain such as `a, b, c`, from left to right however it is bracketed.
std::vector<const Syntax*> operandsOf(Symbol binaryOperator, const Syntax& chain);

/// Calls `visit` on a term and on all that it holds, from left to right.
template <typename Visit>
void forEachSubterm(const Syntax& term, Visit visit) {
    std::vector<const Syntax*> waiting{&term};
    while (!waiting.empty()) {
        const Syntax& next = *waiting.back();
        waiting.pop_back();
        visit(next);
        for (std::size_t index = next.arity(); index > 0; --index)
            waiting.push_back(&next[index - 1]);
    }
}

} // namespace gramwright
