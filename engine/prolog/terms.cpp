#include "engine/prolog/terms.h"

#include "engine/machine/snapshot.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/strings.h"
#include "engine/text/unicode.h"

#include <unordered_set>

namespace gramwright {

namespace {

int rankOf(Cell cell) {
    if (cell.is(Tag::Record))
        return 5;
    if (cell.isRoot())
        return 0;
    if (isNumber(cell))
        return 1;
    if (cell.is(Tag::Atom))
        return 2;
    return cell.is(Tag::Compound) ? 3 : 4;
}

std::strong_ordering compareNumbers(const Store& store, Cell a, Cell b) {
    if (a.is(Tag::Integer) && b.is(Tag::Integer))
        return a.integer() <=> b.integer();
    const auto real = [&](Cell cell) {
        return cell.is(Tag::Float) ? store.floatOf(cell) : static_cast<double>(cell.integer());
    };
    const std::strong_ordering order = std::strong_order(real(a), real(b));
    return order != 0 ? order : a.tag() <=> b.tag(); // Of two equal numbers, the float is first.
}

/// Compares two values without looking at their parts.
std::strong_ordering compareTops(Machine& machine, Value a, Value b) {
    if (rankOf(a.cell) != rankOf(b.cell))
        return rankOf(a.cell) <=> rankOf(b.cell);
    if (a.cell.is(Tag::Record))
        return a.cell.size() <=> b.cell.size();
    if (a.cell.isRoot())
        return a.at <=> b.at;
    if (isNumber(a.cell))
        return compareNumbers(machine.store(), a.cell, b.cell);
    if (a.cell.is(Tag::Wrapped))
        return std::strong_ordering::equal;
    const Functor left = machine.store().functorOf(a.cell);
    const Functor right = machine.store().functorOf(b.cell);
    if (left.arity != right.arity || left.name == right.name)
        return left.arity <=> right.arity;
    return machine.symbols().name(left.name) <=> machine.symbols().name(right.name);
}

} // namespace

std::int64_t integerOf(Machine& machine, Cell term) {
    const Cell cell = machine.store().deref(term).cell;
    if (!cell.is(Tag::Integer))
        raiseTypeError(machine, "integer", term);
    return cell.integer();
}

Symbol symbolOf(Machine& machine, Cell term) {
    const Cell cell = machine.store().deref(term).cell;
    if (!cell.is(Tag::Atom))
        raiseTypeError(machine, "atom", term);
    return cell.symbol();
}

ListPrefix listPrefix(const Store& store, Cell list) {
    ListPrefix prefix{.tail = store.deref(list).handle()};
    Cell landmark; // Brent's test for a cycle: it moves up whenever the length has doubled.
    while (store.isCompound(prefix.tail, "."_sym, 2) && prefix.tail != landmark) {
        prefix.items.push_back(store.deref(store.argument(prefix.tail, 0)).handle());
        if (std::has_single_bit(prefix.items.size()))
            landmark = prefix.tail;
        prefix.tail = store.deref(store.argument(prefix.tail, 1)).handle();
    }
    return prefix;
}

std::vector<Cell> itemsOf(Machine& machine, Cell list) {
    ListPrefix prefix = listPrefix(machine.store(), list);
    if (machine.store().deref(prefix.tail).cell.is(Tag::Variable))
        raiseUnbound(machine);
    if (!prefix.isProper())
        raiseTypeError(machine, "list", list);
    return std::move(prefix.items);
}

std::vector<Cell> oneOrMany(const Store& store, Cell term) {
    ListPrefix list = listPrefix(store, term);
    return list.isProper() ? std::move(list.items) : std::vector{list.tail};
}

std::vector<Cell> argumentsOf(const Store& store, Cell callable) {
    std::vector<Cell> arguments(store.functorOf(callable).arity);
    for (std::uint32_t index = 0; index < arguments.size(); ++index)
        arguments[index] = store.argument(callable, index);
    return arguments;
}

std::string atomicText(Machine& machine, Cell term) {
    const Cell cell = machine.store().deref(term).cell;
    if (cell.is(Tag::Atom))
        return std::string(machine.symbols().name(cell.symbol()));
    if (cell.is(Tag::Integer))
        return std::to_string(cell.integer());
    if (cell.is(Tag::Float))
        return floatText(machine.store().floatOf(cell));
    std::optional<std::string> string = stringIn(machine, term);
    if (!string)
        raiseTypeError(machine, "atomic", term);
    return *std::move(string);
}

std::string listText(Machine& machine, Cell list) {
    constexpr std::int64_t lastCode = 0x10FFFF;
    std::string text;
    for (const Cell item : itemsOf(machine, list)) {
        if (item.is(Tag::Integer) && item.integer() >= 0 && item.integer() <= lastCode)
            appendCodePoint(text, static_cast<char32_t>(item.integer()));
        else if (item.is(Tag::Atom) && countCodePoints(machine.symbols().name(item.symbol())) == 1)
            text += machine.symbols().name(item.symbol());
        else
            raiseTypeError(machine, "character", item);
    }
    return text;
}

Cell codeList(Machine& machine, std::string_view text) {
    std::vector<Cell> codes;
    for (const std::string_view letter : splitCodePoints(text))
        codes.push_back(Cell::integer(codePointAt(letter, 0).value));
    return machine.store().newList(codes);
}

Cell letterList(Machine& machine, std::string_view text) {
    std::vector<Cell> letters;
    for (const std::string_view letter : splitCodePoints(text))
        letters.push_back(atom(machine, letter));
    return machine.store().newList(letters);
}

std::optional<Functor> indicatedBy(const Store& store, Cell indicator) {
    const Cell cell = store.deref(indicator).cell;
    if (!store.isCompound(cell, "/"_sym, 2))
        return std::nullopt;
    const Cell name = store.deref(store.argument(cell, 0)).cell;
    const Cell arity = store.deref(store.argument(cell, 1)).cell;
    if (!name.is(Tag::Atom) || !arity.is(Tag::Integer) ||
        !std::in_range<std::uint16_t>(arity.integer()))
        return std::nullopt;
    return Functor{name.symbol(), static_cast<std::uint32_t>(arity.integer())};
}

Cell indicatorOf(Store& store, Functor functor) {
    return store.newCompound("/"_sym, {Cell::atom(functor.name), Cell::integer(functor.arity)});
}

std::vector<Cell> variablesOf(const Store& store, Cell term, WithRecords withRecords) {
    std::vector<Cell> variables;
    std::unordered_set<Address> seenVariables;
    std::unordered_set<Address> seenParts;
    std::vector<Cell> waiting{term};
    while (!waiting.empty()) {
        const Value value = store.deref(waiting.back());
        waiting.pop_back();
        const bool isWanted = value.cell.is(Tag::Variable) ||
                              (withRecords == WithRecords::Yes && value.cell.is(Tag::Record));
        if (isWanted && seenVariables.insert(value.at).second)
            variables.push_back(value.handle());
        const Store::Parts parts = store.partsOf(value);
        if (parts.count > 0 && seenParts.insert(parts.first).second) {
            for (auto index = static_cast<Address>(parts.count); index-- > 0;)
                waiting.push_back(Cell::ref(parts.first + index));
        }
    }
    return variables;
}

std::strong_ordering compareTerms(Machine& machine, Cell a, Cell b) {
    const Store& store = machine.store();
    std::vector<std::pair<Cell, Cell>> waiting;
    PairMemory compared;
    std::strong_ordering byIdentity = std::strong_ordering::equal;
    for (;; std::tie(a, b) = waiting.back(), waiting.pop_back()) {
        const Value left = store.deref(a);
        const Value right = store.deref(b);
        if (left.handle() != right.handle()) {
            if (const std::strong_ordering order = compareTops(machine, left, right); order != 0)
                return order;
            if (left.cell.is(Tag::Record) && byIdentity == 0)
                byIdentity = left.at <=> right.at;
            const Store::Parts leftParts = store.partsOf(left);
            const Store::Parts rightParts = store.partsOf(right);
            if (!isAtomic(left.cell) && !compared.hasSeen(leftParts.first, rightParts.first)) {
                for (auto index = static_cast<Address>(leftParts.count); index-- > 0;)
                    waiting.emplace_back(Cell::ref(leftParts.first + index),
                                         Cell::ref(rightParts.first + index));
            }
        }
        if (waiting.empty())
            return byIdentity;
    }
}

} // namespace gramwright
