// Atoms and numbers as text. Lengths and positions count code points.

#include "engine/prolog/builtins.h"
#include "engine/prolog/conversion.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/strings.h"
#include "engine/prolog/terms.h"
#include "engine/reader/reader.h"
#include "engine/text/unicode.h"

namespace gramwright {

namespace {

bool isUnbound(Machine& machine, std::uint32_t argument) {
    return machine.value(argument).cell.is(Tag::Variable);
}

/// In a program that has the empty string, that is what `[]` is likelier to be than a name.
std::string nameOrString(Machine& machine, Cell term) {
    const bool isEmpty =
        machine.store().deref(term).cell == Cell::atom("[]"_sym) && stringIn(machine, term);
    return isEmpty ? "" : atomicText(machine, term);
}

std::string textOf(Machine& machine, std::uint32_t argument) {
    return nameOrString(machine, machine.argument(argument));
}

std::optional<Cell> numberIn(Machine& machine, std::string_view text) {
    Lexer lexer(text);
    Token token = lexer.next();
    const bool isSigned =
        token.kind == Token::Kind::Name && (token.text == "-" || token.text == "+");
    const int sign = isSigned && token.text == "-" ? -1 : 1;
    if (isSigned)
        token = lexer.next();
    if (token.end != text.size() || (isSigned && token.followsLayout))
        return std::nullopt;
    if (token.kind == Token::Kind::Integer)
        return Cell::integer(sign * token.integer);
    if (token.kind == Token::Kind::Float)
        return machine.store().newFloat(sign * token.real);
    return std::nullopt;
}

Cell newNumber(Machine& machine, std::string_view text) {
    const std::optional<Cell> number = numberIn(machine, text);
    if (!number)
        raiseError(machine, "syntax_error", {atom(machine, "illegal_number")});
    return *number;
}

Cell newAtomic(Machine& machine, std::string_view text) {
    const std::optional<Cell> number = numberIn(machine, text);
    return number ? *number : newAtom(machine, text);
}

using FromText = Cell (*)(Machine&, std::string_view);

/// A predicate between an atomic term and a list that spells it.
Native spelling(FromText toAtomic, FromText toList) {
    return [=](Machine& machine) {
        if (!isUnbound(machine, 0))
            return machine.unifyArgument(1,
                                         toList(machine, atomicText(machine, machine.argument(0))));
        return machine.unifyArgument(0, toAtomic(machine, listText(machine, machine.argument(1))));
    };
}

bool characterCode(Machine& machine) {
    const Cell known = machine.argument(isUnbound(machine, 0) ? 1 : 0);
    const std::string letter = listText(machine, machine.store().newList({{known}}));
    return machine.unifyArgument(0, atom(machine, letter)) &&
           machine.unifyArgument(1, Cell::integer(codePointAt(letter, 0).value));
}

bool atomNumber(Machine& machine) {
    if (isUnbound(machine, 0))
        return machine.unifyArgument(0, atom(machine, textOf(machine, 1)));
    const std::optional<Cell> number = numberIn(machine, textOf(machine, 0));
    return number && machine.unifyArgument(1, *number);
}

/// '$part'(+Atom, +Before, +Length, ?Part)
bool part(Machine& machine) {
    const std::string text = textOf(machine, 0);
    const auto skip = [&](std::size_t offset, std::int64_t letters) {
        for (; letters > 0 && offset < text.size(); --letters)
            offset += codePointAt(text, offset).bytes;
        return offset;
    };
    const std::size_t begin = skip(0, integerOf(machine, machine.argument(1)));
    const std::size_t end = skip(begin, integerOf(machine, machine.argument(2)));
    const std::string_view found = std::string_view(text).substr(begin, end - begin);
    return isUnbound(machine, 3) ? machine.unifyArgument(3, newAtom(machine, found))
                                 : textOf(machine, 3) == found;
}

/// '$join'(+Atomics, +Separator, ?Atom)
bool join(Machine& machine) {
    const std::string separator = textOf(machine, 1);
    MemoryAccount memory(machine.watchdog());
    std::string joined;
    bool isFirst = true;
    for (const Cell item : itemsOf(machine, machine.argument(0))) {
        const std::string text =
            (std::exchange(isFirst, false) ? "" : separator) + nameOrString(machine, item);
        memory.charge(text.size());
        joined += text;
    }
    return isUnbound(machine, 2) ? machine.unifyArgument(2, newAtom(machine, joined))
                                 : textOf(machine, 2) == joined;
}

/// '$class'(+Code, ?Class)
bool classify(Machine& machine) {
    const std::string letter = listText(machine, machine.store().newList({{machine.argument(0)}}));
    const char32_t code = codePointAt(letter, 0).value;
    std::string_view name = code < U' ' || code == U'\x7F' ? "control" : "punct";
    if (isLayout(code))
        name = "space";
    else if (code >= U'0' && code <= U'9')
        name = "digit";
    else if (isUpperCase(code))
        name = "upper";
    else if (isNameCharacter(code) && code != U'_')
        name = upperCased(letter) != letter ? "lower" : "letter";
    return machine.unifyArgument(1, atom(machine, name));
}

/// '$read_atom'(+Atom, ?Term)
bool readAtom(Machine& machine) {
    const std::string text = textOf(machine, 0);
    SyntaxArena arena;
    Diagnostics faults;
    const std::optional<Statement> term =
        Reader(text, Span::noFile,
               {machine.symbols(), *machine.program().operators(), arena, faults,
                machine.watchdog().limits().nesting})
            .whole();
    if (!term)
        raiseError(machine, "syntax_error", {atom(machine, faults.entries().at(0).message)});
    return machine.unifyArgument(1, machine.store().heap().thaw(frozenOf(*term)));
}

} // namespace

void defineText(Builtins& builtins) {
    builtins.reserve("atom_codes", 2, spelling(newAtom, codeList));
    builtins.reserve("atom_chars", 2, spelling(newAtom, letterList));
    builtins.reserve("number_codes", 2, spelling(newNumber, codeList));
    builtins.reserve("number_chars", 2, spelling(newNumber, letterList));
    builtins.offer("name", 2, spelling(newAtomic, codeList));
    builtins.reserve("char_code", 2, characterCode);
    builtins.offer("atom_number", 2, atomNumber);
    builtins.reserve("atom_length", 2, [](Machine& m) {
        return m.unifyArgument(
            1, Cell::integer(static_cast<std::int64_t>(countCodePoints(textOf(m, 0)))));
    });
    builtins.offer("upcase_atom", 2, [](Machine& m) {
        return m.unifyArgument(1, newAtom(m, upperCased(textOf(m, 0))));
    });
    builtins.offer("downcase_atom", 2, [](Machine& m) {
        return m.unifyArgument(1, newAtom(m, lowerCased(textOf(m, 0))));
    });
    builtins.reserve("$class", 2, classify);
    builtins.reserve("$part", 4, part);
    builtins.reserve("$read_atom", 2, readAtom);
    builtins.reserve("$join", 3, join);
}

} // namespace gramwright
