// Printing. There is one stream, which the run keeps for whoever asked for the run.

#include "engine/prolog/builtins.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/format.h"
#include "engine/prolog/run_state.h"
#include "engine/prolog/strings.h"
#include "engine/prolog/terms.h"

namespace gramwright {

namespace {

/// What the calls of with_output_to/2 that are under way have gathered.
class Captures {
public:
    static constexpr std::string_view name = "$captures";

    bool begin(Machine& machine) {
        if (machine.attempt() != 0)
            return false;
        dropAbandoned(machine);
        m_open.push_back({Stamp(machine, ++m_count), {}});
        return true;
    }

    /// False if none is under way.
    bool take(Machine& machine, std::string_view text) {
        dropAbandoned(machine);
        if (m_open.empty())
            return false;
        m_open.back().text += text;
        MemoryAccount(machine.watchdog()).charge(2 * m_open.back().text.size());
        return true;
    }

    bool end(Machine& machine) {
        dropAbandoned(machine);
        const std::string text = std::move(m_open.back().text);
        m_open.pop_back();
        return deliverText(machine, machine.argument(0), text);
    }

private:
    struct Capture {
        Stamp stamp;
        std::string text;
    };

    void dropAbandoned(const Machine& machine) {
        while (!m_open.empty() && !m_open.back().stamp.isLive(machine))
            m_open.pop_back();
    }

    std::vector<Capture> m_open;
    std::uint64_t m_count = 0;
};

void printOrCapture(Machine& machine, std::string_view text) {
    Captures* const captures = RunState<Captures>::find(machine.program());
    if (captures == nullptr || !captures->take(machine, text))
        machine.print(text);
}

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
            printOrCapture(m, printer(m, 0));
            return true;
        });
        builtins.offer(name, arity + 1, [printer](Machine& m) {
            checkStream(m, m.argument(0));
            printOrCapture(m, printer(m, 1));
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
    builtins.reserve("$deliver", 2, [](Machine& m) {
        return deliverText(m, m.argument(0), m.symbols().name(symbolOf(m, m.argument(1))));
    });
}

void defineCapture(Builtins& builtins) {
    builtins.reserve("$begin_capture", 0,
                     [](Machine& m) { return RunState<Captures>::of(m.program()).begin(m); });
    builtins.reserve("$end_capture", 1,
                     [](Machine& m) { return RunState<Captures>::of(m.program()).end(m); });
}

} // namespace gramwright
