// Printing. There is one stream, which the run keeps for whoever asked for the run.

#include "engine/prolog/builtins.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/format.h"
#include "engine/prolog/terms.h"

namespace gramwright {

namespace {

/// Makes the text to print from the arguments that begin at an index.
using Printer = std::function<std::string(Machine&, std::uint32_t)>;

void checkStream(Machine& machine, Cell stream) {
    const std::string_view name = machine.symbols().name(symbolOf(machine, stream));
    if (name != "user_output" && name != "user_error" && name != "user")
        raiseError(machine, "existence_error", {atom(machine, "stream"), stream});
}

Printer writer(TermStyle style) {
    return [style](Machine& machine, std::uint32_t first) {
        return writtenText(machine, machine.argument(first), style);
    };
}

std::string writeTerm(Machine& machine, std::uint32_t first) {
    const std::vector<Cell> options = itemsOf(machine, machine.argument(first + 1));
    const auto isSet = [&](std::string_view name) {
        const Cell wanted =
            machine.store().newCompound(machine.symbols().intern(name), {Cell::atom("true"_sym)});
        return std::ranges::any_of(
            options, [&](Cell option) { return compareTerms(machine, option, wanted) == 0; });
    };
    return writtenText(machine, machine.argument(first),
                       {.quoted = isSet("quoted"),
                        .operators = !isSet("ignore_ops"),
                        .numberedVariables = isSet("numbervars")});
}

std::string letter(Machine& machine, std::uint32_t first) {
    return listText(machine, machine.store().newList({{machine.argument(first)}}));
}

std::string format(Machine& machine, std::uint32_t first) {
    return formatted(machine, machine.argument(first), machine.argument(first + 1));
}

} // namespace

void defineOutput(Builtins& builtins) {
    const auto define = [&](std::string_view name, std::uint32_t arity, const Printer& printer) {
        builtins.offer(name, arity, [printer](Machine& m) {
            m.print(printer(m, 0));
            return true;
        });
        builtins.offer(name, arity + 1, [printer](Machine& m) {
            checkStream(m, m.argument(0));
            m.print(printer(m, 1));
            return true;
        });
    };
    define("write", 1, writer({.quoted = false, .numberedVariables = true}));
    define("print", 1, writer({.numberedVariables = true}));
    define("writeq", 1, writer({.numberedVariables = true}));
    define("write_canonical", 1, writer({.operators = false}));
    define("display", 1, writer({.quoted = false, .operators = false}));
    define("write_term", 2, writeTerm);
    define("put_char", 1, letter);
    define("put_code", 1, letter);
    define("put", 1, letter);
    define("nl", 0, [](Machine&, std::uint32_t) { return "\n"; });
    define("$format", 2, format);
    builtins.reserve("$format_atom", 3,
                     [](Machine& m) { return m.unifyArgument(0, atom(m, format(m, 1))); });
}

} // namespace gramwright
