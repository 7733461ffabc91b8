#include "engine/prolog/format.h"

#include "engine/machine/snapshot.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/strings.h"
#include "engine/prolog/terms.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

constexpr TermStyle asByWrite{.quoted = false, .numberedVariables = true};
constexpr TermStyle asByWriteq{.numberedVariables = true};

class Formatter {
public:
    Formatter(Machine& machine, std::string pattern, std::vector<Cell> arguments)
        : m_machine(machine), m_pattern(std::move(pattern)), m_arguments(std::move(arguments)) {}

    std::string run() && {
        while (m_offset < m_pattern.size()) {
            const std::string_view letter = take();
            if (letter == "~")
                directive();
            else
                m_text += letter;
        }
        if (m_used < m_arguments.size())
            fault("has more arguments than its text uses");
        return std::move(m_text);
    }

private:
    /// Where `~t` asked for padding.
    struct Fill {
        std::size_t offset = 0;
        char32_t letter = U' ';
    };

    [[noreturn]] void fault(std::string_view what) const {
        raiseError(m_machine, "format", {atom(m_machine, fmt::format("format/2 {}", what))});
    }

    std::string_view take() {
        if (m_offset == m_pattern.size())
            fault("has a text that ends in the middle of a ~ directive");
        const std::size_t bytes = codePointAt(m_pattern, m_offset).bytes;
        m_offset += bytes;
        return std::string_view(m_pattern).substr(m_offset - bytes, bytes);
    }

    Cell argument() {
        if (m_used == m_arguments.size())
            fault("has fewer arguments than its text uses");
        return m_arguments[m_used++];
    }

    void directive() {
        constexpr std::int64_t largest = 0x10FFFF;
        std::optional<std::int64_t> number;
        std::string_view letter = take();
        if (letter == "*" || letter == "`") {
            number =
                letter == "*" ? integerOf(m_machine, argument()) : codePointAt(take(), 0).value;
            letter = take();
        }
        for (; letter[0] >= '0' && letter[0] <= '9' && number <= largest; letter = take())
            number = number.value_or(0) * 10 + (letter[0] - '0');
        if (number && (*number < 0 || *number > largest))
            fault("has a count that is out of range");
        MemoryAccount(m_machine.watchdog()).charge(2 * m_text.size());
        apply(letter, number ? std::optional(static_cast<std::size_t>(*number)) : std::nullopt);
    }

    void apply(std::string_view letter, std::optional<std::size_t> number) {
        constexpr std::size_t usualDigits = 6;
        constexpr std::size_t usualWidth = 8;
        switch (letter[0]) {
        case 'w':
            return write(asByWrite);
        case 'a': {
            const Cell term = argument();
            const std::optional<std::string> string = stringIn(m_machine, term);
            m_text += string ? *string : writtenText(m_machine, term, asByWrite);
            return;
        }
        case 'q':
        case 'p':
            return write(asByWriteq);
        case 'k':
            return write({.operators = false});
        case 'd':
        case 'D':
            m_text += std::to_string(integerOf(m_machine, argument()));
            return;
        case 'f':
        case 'e':
        case 'g':
            return writeFloat(letter, number.value_or(usualDigits));
        case 's':
            m_text += listText(m_machine, argument());
            return;
        case 'c':
            return repeat(listText(m_machine, m_machine.store().newList({{argument()}})),
                          number.value_or(1));
        case 'i':
            argument();
            return;
        case 'n':
            return repeat("\n", number.value_or(1));
        case 'N':
            return repeat("\n", m_text.empty() || m_text.ends_with('\n') ? 0 : 1);
        case '~':
            return repeat("~", 1);
        case 't':
            return m_fills.push_back({m_text.size(), static_cast<char32_t>(number.value_or(U' '))});
        case '|':
            return endColumn(number.value_or(columnAt(m_text.size())));
        case '+':
            return endColumn(columnAt(std::max(m_columnBegin, lineBegin())) +
                             number.value_or(usualWidth));
        default:
            fault(fmt::format("has no directive ~{}", letter));
        }
    }

    void write(TermStyle style) { m_text += writtenText(m_machine, argument(), style); }

    void writeFloat(std::string_view letter, std::size_t digits) {
        const Cell cell = argument();
        const double value = cell.is(Tag::Float) ? m_machine.store().floatOf(cell)
                                                 : static_cast<double>(integerOf(m_machine, cell));
        m_text += fmt::format(fmt::runtime(fmt::format("{{:.{}{}}}", digits, letter)), value);
    }

    void repeat(std::string_view text, std::size_t count) {
        for (; count > 0; --count)
            m_text += text;
    }

    std::size_t lineBegin() const { return m_text.rfind('\n') + 1; }
    std::size_t columnAt(std::size_t offset) const {
        return countCodePoints(std::string_view(m_text).substr(lineBegin(), offset - lineBegin()));
    }

    void endColumn(std::size_t column) {
        std::size_t missing = column - std::min(column, columnAt(m_text.size()));
        if (m_fills.empty())
            m_fills.push_back({m_text.size()});
        for (; !m_fills.empty(); m_fills.pop_back()) {
            std::string padding;
            for (std::size_t share = (missing + m_fills.size() - 1) / m_fills.size(); share > 0;
                 --share, --missing)
                appendCodePoint(padding, m_fills.back().letter);
            m_text.insert(m_fills.back().offset, padding);
        }
        m_columnBegin = m_text.size();
    }

    Machine& m_machine;
    std::string m_pattern;
    std::vector<Cell> m_arguments;
    std::size_t m_offset = 0;
    std::size_t m_used = 0;
    std::string m_text;
    std::size_t m_columnBegin = 0;
    std::vector<Fill> m_fills;
};

} // namespace

std::string writtenText(Machine& machine, Cell term, TermStyle style) {
    machine.watchdog().check(); // One step of the machine can take long here.
    Structure structure = snapshot(machine, term);
    if (style.operators)
        spellOutStrings(structure, machine.symbols(), style.quoted);
    return termText(structure, structure.roots[0].node, style, {machine.watchdog().stopFlag()});
}

std::string formatted(Machine& machine, Cell pattern, Cell arguments) {
    const Cell text = machine.store().deref(pattern).cell;
    const bool isAtom = text.is(Tag::Atom) && text != Cell::atom("[]"_sym);
    const std::string directives = isAtom ? atomicText(machine, text) : listText(machine, pattern);
    const std::vector<Cell> single{machine.store().deref(arguments).handle()};
    ListPrefix list = listPrefix(machine.store(), arguments);
    try {
        return Formatter(machine, directives, list.isProper() ? list.items : single).run();
    } catch (const Ball&) { // A string is a list too, but may be meant as the one argument.
        if (list.items.empty() || !stringIn(machine, arguments))
            throw;
    }
    return Formatter(machine, directives, single).run();
}

} // namespace gramwright
