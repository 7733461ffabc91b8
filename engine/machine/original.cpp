#include "engine/machine/original.h"

#include "engine/machine/open_values.h"

namespace gramwright {

namespace {

bool isHeader(Cell cell, Symbol name) {
    return cell.is(Tag::Functor) && cell.symbol() == name;
}

} // namespace

Structure::Original::Original(const Program& program, std::span<const Cell> frozen)
    : m_cells(frozen.begin(), frozen.end()),
      m_types(program.sharedTypes()),
      m_layer(program.identity()) {
    const Program& grammar = program.lowestLayer();
    Cell previous;
    for (const Cell cell : frozen) {
        if ((cell.is(Tag::Atom) || cell.is(Tag::Functor)) &&
            Symbol{grammar.symbols().size()} <= cell.symbol())
            m_ownNames.emplace(cell.symbol(), program.symbols().name(cell.symbol()));
        if (isHeader(std::exchange(previous, cell), "$goal"_sym) &&
            cell.integer() >= grammar.procedureCount())
            m_hasOwnGoals = true;
    }
}

Frozen Structure::Original::cellsFor(Program& program) const {
    Frozen cells = m_cells;
    const auto at = [&](Address address) -> Cell& {
        return cells[static_cast<std::size_t>(address) - 1];
    };
    for (Address address = 1; !isFrom(program) && address <= std::ssize(cells); ++address) {
        Cell& cell = at(address);
        if ((cell.is(Tag::Atom) || cell.is(Tag::Functor)) && m_ownNames.contains(cell.symbol())) {
            const Symbol name = program.symbols().intern(m_ownNames.at(cell.symbol()));
            cell = cell.is(Tag::Atom) ? Cell::atom(name) : Cell::header({name, cell.arity()});
        } else if (m_hasOwnGoals && isHeader(cell, "$suspension"_sym) &&
                   isHeader(at(at(address + 2).address()), "$goal"_sym)) {
            at(address + 1) = Cell::atom("true"_sym); // As if it had woken.
        }
    }
    return m_ownNames.empty() ? cells : withOpenValuesSorted(std::move(cells));
}

} // namespace gramwright
