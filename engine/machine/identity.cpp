// Token identity, and inequations as its lasting denial (Carpenter 1992, chapters 7 and 8).
//
// Extensional nodes are never merged. Identity is instead decided when it is asked for, by walking
// both values down to the first pair of roots that are not one. An inequation watches only that
// pair: until one of the two changes, the values cannot have become identical.

#include "engine/machine/store.h"

namespace gramwright {

std::optional<Store::Difference> Store::firstDifference(Cell a, Cell b) {
    const auto isExtensional = [&](Cell cell) {
        return cell.isTyped() &&
               (cell.type() == wrappedType || m_signature.type(cell.type()).isExtensional);
    };
    std::vector<std::pair<Cell, Cell>> waiting;
    PairMemory compared;
    for (;; std::tie(a, b) = waiting.back(), waiting.pop_back()) {
        Value left = deref(a);
        Value right = deref(b);
        if (left.handle() != right.handle()) {
            const auto hasParts = [&](Cell cell) {
                return cell.isRoot() ? isExtensional(cell) : cell.tag() < Tag::Atom;
            };
            if (!hasParts(left.cell) || !hasParts(right.cell) ||
                typeOf(left.cell) != typeOf(right.cell))
                return Difference{left, right};
            left = expanded(left);
            right = expanded(right);
            if (!left.cell.isRoot() &&
                (left.cell.tag() != right.cell.tag() ||
                 (left.cell.is(Tag::Compound) && functorOf(left.cell) != functorOf(right.cell))))
                return Difference{left, right};
            const Parts leftParts = partsOf(left);
            const Parts rightParts = partsOf(right);
            if (leftParts.count > 0 && !compared.hasSeen(leftParts.first, rightParts.first)) {
                for (auto index = static_cast<Address>(leftParts.count); index-- > 0;)
                    waiting.emplace_back(Cell::ref(leftParts.first + index),
                                         Cell::ref(rightParts.first + index));
            }
        }
        if (waiting.empty())
            return std::nullopt;
    }
}

bool Store::identical(Cell a, Cell b) {
    return !firstDifference(a, b);
}

bool Store::inequate(Cell a, Cell b) {
    const auto difference = firstDifference(a, b);
    if (!difference)
        return false;
    const auto [left, right] = *difference;
    const auto isUntyped = [](Cell cell) { return cell.isRoot() && !cell.isTyped(); };
    if (!isUntyped(left.cell) && !isUntyped(right.cell) &&
        (typeOf(left.cell) == noType || typeOf(right.cell) == noType ||
         m_signature.join(typeOf(left.cell), typeOf(right.cell)) == noType))
        return true; // They can never meet.

    std::vector<Address> roots;
    for (const Value side : {left, right}) {
        if (side.cell.isRoot())
            roots.push_back(side.at);
    }
    suspend(newCompound("=\\="_sym, {deref(a).handle(), deref(b).handle()}), roots);
    return true;
}

} // namespace gramwright
