#include "engine/debugger/brief_text.h"

#include "engine/machine/open_values.h"
#include "engine/machine/snapshot.h"
#include "engine/print/term_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {

namespace {

/// It recurses, but never deeper than `deepest`.
class BriefWriter {
public:
    explicit BriefWriter(const Machine& machine)
        : m_store(machine.store()), m_program(machine.program()) {}

    std::string write(Cell cell, int depth) { // NOLINT(misc-no-recursion)
        const Value value = m_store.deref(cell);
        switch (value.cell.tag()) {
        case Tag::Variable:
            return "_";
        case Tag::Atom:
            return nameOf(value.cell.symbol());
        case Tag::Integer:
            return std::to_string(value.cell.integer());
        case Tag::Float:
            return floatText(m_store.floatOf(value.cell));
        case Tag::Lazy:
        case Tag::Node:
            return nameOf(m_store.signature().type(value.cell.type()).name);
        default:
            break;
        }
        if (depth == deepest || ++m_written > most)
            return "...";
        if (value.cell.is(Tag::Wrapped))
            return write(Cell::ref(value.cell.address()), depth + 1);

        std::vector<std::string> parts;
        const auto add = [&](const std::string& lead, Cell part) { // NOLINT(misc-no-recursion)
            if (parts.size() <= widest)
                parts.push_back(parts.size() == widest ? "..." : lead + write(part, depth + 1));
        };
        if (value.cell.is(Tag::AtomSet)) {
            const AtomSet set = atomsOf(m_store.heap(), value);
            for (const Cell atom : set.atoms)
                add("", atom);
            return fmt::format("{}({})", set.excludes ? "~" : "", fmt::join(parts, "/"));
        }
        if (value.cell.is(Tag::Record)) {
            for (const Attribute& each : attributesOf(m_store.heap(), value))
                add(nameOf(each.name) + ':', each.value);
            return fmt::format("{{{}}}", fmt::join(parts, " "));
        }
        Cell rest = value.cell;
        for (; m_store.isCompound(rest, "."_sym, 2) && parts.size() <= widest;
             rest = m_store.deref(m_store.argument(rest, 1)).cell)
            add("", m_store.argument(rest, 0));
        if (!parts.empty())
            return fmt::format("[{}{}]", fmt::join(parts, ","), rest.isRoot() ? "|_" : "");
        const Functor functor = m_store.functorOf(value.cell);
        for (std::uint32_t index = 0; index < functor.arity; ++index)
            add("", m_store.argument(value.cell, index));
        const std::string_view name = m_program.symbols().name(functor.name);
        if (functor.arity == 2 && m_program.operators()->find(name).infix)
            return fmt::format(fmt::runtime(depth == 0 ? "{} {} {}" : "({} {} {})"), parts[0], name,
                               parts[1]);
        return fmt::format("{}({})", nameOf(functor.name), fmt::join(parts, ","));
    }

private:
    static constexpr int deepest = 4;
    static constexpr std::size_t widest = 8;
    static constexpr int most = 16;

    std::string nameOf(Symbol symbol) const {
        return quotedIfNeeded(m_program.symbols().name(symbol));
    }

    const Store& m_store;
    const Program& m_program;
    int m_written = 0;
};

} // namespace

std::string briefText(const Machine& machine, Cell value) {
    return BriefWriter(machine).write(value, 0);
}

std::string briefText(const Machine& machine, Value value) {
    if (value.cell.is(Tag::Atom)) // A message puts its own quotes around it.
        return std::string(machine.program().symbols().name(value.cell.symbol()));
    return briefText(machine, value.at == 0 ? value.cell : value.handle());
}

std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::string line;
    for (const char letter : text) {
        const bool isSpace = letter == ' ' || letter == '\n' || letter == '\t';
        const bool continuesLetter = (static_cast<unsigned char>(letter) & 0xC0U) == 0x80U;
        if (line.size() >= longest && !continuesLetter)
            return line + "...";
        if (!isSpace || !line.ends_with(' '))
            line += isSpace ? ' ' : letter;
    }
    return line;
}

std::string spelling(const Machine& machine, Cell letters) {
    constexpr std::size_t longest = 200;
    const Store& store = machine.store();
    std::string word;
    for (Cell rest = store.deref(letters).cell;
         store.isCompound(rest, "."_sym, 2) && word.size() < longest;
         rest = store.deref(store.argument(rest, 1)).cell) {
        const Cell letter = store.deref(store.argument(rest, 0)).cell;
        word += letter.is(Tag::Atom)
                    ? std::string(machine.program().symbols().name(letter.symbol()))
                    : briefText(machine, store.argument(rest, 0));
    }
    return word;
}

} // namespace gramwright
