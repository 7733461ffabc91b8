#include "engine/prolog/strings.h"

#include "engine/prolog/builtins.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/format.h"
#include "engine/prolog/terms.h"
#include "engine/reader/reader.h"
#include "engine/text/number.h"
#include "engine/text/unicode.h"

namespace gramwright {

namespace {

bool appendCode(std::string& text, std::int64_t code) {
    constexpr std::int64_t lastCode = 0x10FFFF;
    if (code < 0 || code > lastCode)
        return false;
    appendCodePoint(text, static_cast<char32_t>(code));
    return true;
}

std::optional<std::string> stringAt(const Structure& structure, Structure::NodeId id,
                                    const SymbolTable& symbols) {
    std::string text;
    for (; structure[id].isTermList() && structure[id].tag == 0;
         id = structure[id].arcs[1].target) {
        const Structure::Node& item = structure[structure[id].arcs[0].target];
        if (item.kind != Structure::Kind::Number ||
            !appendCode(text, numberIn<std::int64_t>(item.label).value_or(-1)))
            return std::nullopt;
    }
    if (text.empty() || !structure[id].isEmptyTermList() || !symbols.find(stringMark(text)))
        return std::nullopt;
    return text;
}

std::string inDoubleQuotes(std::string_view text) {
    std::string written = "\"";
    for (const char letter : text) {
        if (letter == '"' || letter == '\\' || letter == '\n')
            written += '\\';
        written += letter == '\n' ? 'n' : letter;
    }
    return written + '"';
}

/// Of an atom, a number, or a list of codes or letters.
std::string anyText(Machine& machine, std::uint32_t argument) {
    const Cell cell = machine.value(argument).handle();
    const bool isList =
        cell == Cell::atom("[]"_sym) || machine.store().isCompound(cell, "."_sym, 2);
    return isList ? listText(machine, cell) : atomicText(machine, cell);
}

Cell newString(Machine& machine, std::string_view text) {
    newAtom(machine, stringMark(text));
    return codeList(machine, text);
}

/// An argument that has a value may hold the text in any form.
bool giveString(Machine& machine, std::uint32_t argument, std::string_view text) {
    const ListPrefix given = listPrefix(machine.store(), machine.argument(argument));
    const bool isText =
        isAtomic(machine.value(argument).cell) ||
        (given.isProper() && std::ranges::all_of(given.items, [](Cell c) { return isAtomic(c); }));
    return isText ? anyText(machine, argument) == text
                  : machine.unifyArgument(argument, newString(machine, text));
}

/// split_string(+Text, +Separators, +Padding, -Strings)
bool splitString(Machine& machine) {
    const std::string text = anyText(machine, 0);
    const std::string separators = anyText(machine, 1);
    const std::string padding = anyText(machine, 2);
    const std::vector<std::string_view> letters = splitCodePoints(text);
    const auto isPadding = [&](std::size_t at) {
        return padding.find(letters[at]) != std::string::npos;
    };
    const auto trim = [&](std::size_t& begin, std::size_t& end) {
        while (begin < end && isPadding(begin))
            ++begin;
        while (begin < end && isPadding(end - 1))
            --end;
    };

    std::vector<Cell> strings;
    std::size_t begin = 0;
    std::size_t last = letters.size();
    trim(begin, last);
    for (std::size_t separator = begin; begin <= last; begin = ++separator) {
        // A separator that is padding too does not end a field that has nothing in it yet.
        while (begin < last && isPadding(begin))
            separator = ++begin;
        while (separator < last && separators.find(letters[separator]) == std::string::npos)
            ++separator;
        std::size_t end = separator;
        trim(begin, end);
        std::string field;
        for (; begin < end; ++begin)
            field += letters[begin];
        strings.push_back(newString(machine, field));
    }
    return machine.unifyArgument(3, machine.store().newList(strings));
}

/// '$hash'(+Term, -Hash), which depends only on how the term is written.
bool hashTerm(Machine& machine) {
    constexpr std::uint32_t mask = 0xFFFFFF;
    return machine.unifyArgument(
        1, Cell::integer(
               hashOfName(writtenText(machine, machine.argument(0), {.operators = false})) & mask));
}

} // namespace

Cell newAtom(Machine& machine, std::string_view text) {
    MemoryAccount(machine.watchdog()).charge(machine.symbols().bytes() + 2 * text.size());
    return atom(machine, text);
}

std::optional<std::string> stringIn(Machine& machine, Cell term) {
    const ListPrefix list = listPrefix(machine.store(), term);
    std::string text;
    const auto append = [&](Cell item) {
        return item.is(Tag::Integer) && appendCode(text, item.integer());
    };
    if (!list.isProper() || !std::ranges::all_of(list.items, append) ||
        !machine.symbols().find(stringMark(text)))
        return std::nullopt;
    return text;
}

bool deliverText(Machine& machine, Cell sink, std::string_view text) {
    Store& store = machine.store();
    sink = store.deref(sink).handle();
    for (const auto& [name, convert] : {std::pair{"atom", &newAtom},
                                        {"string", &newString},
                                        {"codes", &codeList},
                                        {"chars", &letterList}}) {
        if (store.isCompound(sink, machine.symbols().intern(name), 1))
            return store.unify(store.argument(sink, 0), convert(machine, text));
    }
    raiseDomainError(machine, "output_sink", sink);
}

void spellOutStrings(Structure& structure, const SymbolTable& symbols, bool inQuotes) {
    std::vector<std::pair<Structure::NodeId*, std::string>> found;
    const auto consider = [&](Structure::NodeId& place) {
        if (std::optional<std::string> text = stringAt(structure, place, symbols))
            found.emplace_back(&place, *std::move(text));
    };
    for (Structure::Root& root : structure.roots)
        consider(root.node);
    const bool isWholeTerm = !found.empty();
    for (Structure::Node& node : structure.nodes) {
        // The end of a list is no string, whatever it spells.
        for (Structure::Arc& arc :
             std::span(node.arcs).first(node.isTermList() ? 1 : node.arcs.size()))
            consider(arc.target);
    }
    // Inside a term, a list of one number is too common to be taken for text on its own evidence.
    if (!isWholeTerm && std::ranges::all_of(found, [](const auto& each) {
            return countCodePoints(each.second) == 1;
        }))
        return;
    for (const auto& [place, text] : found) {
        *place = static_cast<Structure::NodeId>(structure.nodes.size());
        // A number's label is written as it stands.
        structure.nodes.push_back(
            {.kind = Structure::Kind::Number, .label = inQuotes ? inDoubleQuotes(text) : text});
    }
}

void defineStrings(Builtins& builtins) {
    builtins.offer("string", 1, [](Machine& m) { return stringIn(m, m.argument(0)).has_value(); });
    builtins.offer("text_to_string", 2, [](Machine& m) { return giveString(m, 1, anyText(m, 0)); });
    builtins.offer("string_upper", 2,
                   [](Machine& m) { return giveString(m, 1, upperCased(anyText(m, 0))); });
    builtins.offer("string_lower", 2,
                   [](Machine& m) { return giveString(m, 1, lowerCased(anyText(m, 0))); });
    builtins.offer("split_string", 4, splitString);
    builtins.offer("$codes", 2,
                   [](Machine& m) { return m.unifyArgument(1, codeList(m, anyText(m, 0))); });
    builtins.offer("$hash", 2, hashTerm);
}

} // namespace gramwright
