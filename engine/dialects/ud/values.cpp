#include "engine/dialects/ud/values.h"

#include "engine/dialects/ud/lexer.h"

namespace gramwright::ud {

Cell atomNamed(SymbolTable& symbols, std::string_view name) {
    constexpr std::size_t mostDigits = 17;
    if (isNumeral(name) && name.size() <= mostDigits && (name[0] != '0' || name.size() == 1))
        return Cell::integer(std::stoll(std::string(name)));
    return Cell::atom(symbols.intern(name));
}

bool isAtom(Cell cell) {
    return cell.is(Tag::Integer) || (cell.is(Tag::Atom) && cell != emptyList);
}

std::string nameOfAtom(const SymbolTable& symbols, Cell atom) {
    return atom.is(Tag::Integer) ? std::to_string(atom.integer())
                                 : std::string(symbols.name(atom.symbol()));
}

} // namespace gramwright::ud
