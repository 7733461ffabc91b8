// Grows one thing at a time tenfold, and says how time and memory follow.

#include "tests/bench/measure.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/large_lexicon.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace gramwright {
namespace {

Compilation compiled(const std::string& text, const char* dialect = "ale") {
    GrammarSource source = inlineSource(text);
    source.dialect = dialect;
    Compilation compilation = compile(source);
    require(!compilation.hasErrors(), "the grammar has errors");
    return compilation;
}

double lexicon(int entries) {
    const Compilation compilation = compiled(largeLexicon(entries));
    require(std::cmp_equal(compilation.lexicalEntries, entries), "entries are missing");
    return compilation.seconds;
}

double corpus(int sentences) {
    constexpr int pairs = 500;
    Session session(compiled(largeLexicon(2 * pairs)).grammar);
    return secondsOf([&] {
        for (int number = 0; number < sentences; ++number) {
            const std::string sentence =
                fmt::format("noun{} verb{} noun{}", number % pairs * 2, number / 7 % pairs * 2 + 1,
                            number / 11 % pairs * 2);
            require(session.run({.input = sentence}).count == "1", sentence + " has no reading");
        }
    });
}

/// Two lists are read, built, unified, and copied into an edge.
double structure(int items) {
    const std::string text = fmt::format(
        "bot sub [list, x]. list sub [e_list, ne_list]. ne_list intro [hd:bot, tl:list].\n"
        "w ---> [{}].\nboth rule List ===> cat> List, cat> List.",
        fmt::join(std::vector<std::string>(static_cast<std::size_t>(items), "x"), ","));
    return secondsOf([&] {
        require(Session(compiled(text).grammar).run({.input = "w w"}).count == "1", "no reading");
    });
}

/// Each type of the last level is below one of a hundred rows and one of the columns.
double signature(int types) {
    constexpr int rows = 100;
    std::string text;
    std::vector<std::string> tops;
    const auto add = [&](const std::string& name, int first, int step, int count) {
        std::vector<std::string> subtypes;
        subtypes.reserve(static_cast<std::size_t>(count));
        for (int number = 0; number < count; ++number)
            subtypes.push_back(fmt::format("t{}", first + number * step));
        text += fmt::format("{0} sub [{1}] intro [of_{0}:bot].\n", name, fmt::join(subtypes, ", "));
        tops.push_back(name);
    };
    for (int row = 0; row < rows; ++row)
        add(fmt::format("row{}", row), row, rows, types / rows);
    for (int column = 0; column < types / rows; ++column)
        add(fmt::format("column{}", column), column * rows, 1, rows);
    const Compilation compilation =
        compiled(text + fmt::format("bot sub [{}].", fmt::join(tops, ", ")));
    require(std::cmp_greater(compilation.types, types), "types are missing");
    return compilation.seconds;
}

double loop(int rounds) {
    Session session(compiled("loop(0) :- !.\n"
                             "loop(N) :- drop(f(N, [a, b], g(_))), M is N - 1, loop(M).\n"
                             "drop(_).",
                             "gulp")
                        .grammar);
    const Answer answer =
        session.run({.command = Command::Query, .input = fmt::format("loop({})", rounds)});
    require(answer.count == "1", "the loop fails");
    return answer.seconds;
}

void run() {
    struct Row {
        const char* name;
        double (*work)(int);
        int size;
        int runs = 3;
    };
    fmt::print("{:<26}{:>12}{:>9}{:>7}{:>12}{:>9}{:>7}{:>8}{:>8}\n", "", "Size", "Seconds", "MB",
               "Size", "Seconds", "MB", "Time", "Memory");
    for (const Row& row :
         {Row{"Entries", lexicon, 10'000}, Row{"Sentences", corpus, 10'000},
          Row{"Items of a list", structure, 50'000}, Row{"Types", signature, 1'000},
          Row{"Rounds of a Prolog loop", loop, 10'000'000, 1}}) {
        fmt::print("{:<26}", row.name);
        std::vector<Cost> costs;
        for (const int size : {row.size, 10 * row.size}) {
            Cost least{INFINITY, 0};
            for (int count = 0; count < row.runs; ++count)
                least = std::ranges::min(least, costOf([&] { return row.work(size); }), {},
                                         &Cost::seconds);
            fmt::print("{:>12}{:>9.3f}{:>7.0f}", size, least.seconds, least.megabytes);
            costs.push_back(least);
        }
        fmt::print("{:>7.1f}x{:>7.1f}x\n", costs[1].seconds / costs[0].seconds,
                   costs[1].megabytes / costs[0].megabytes);
    }
}

} // namespace
} // namespace gramwright

int main() {
    return gramwright::statusOf(gramwright::run);
}
