// Grows one thing at a time, mostly tenfold, and says how time and memory follow.

#include "engine/workbench/project.h"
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

std::string numbered(int count, std::string_view pattern, std::string_view between = "\n") {
    std::vector<std::string> items;
    items.reserve(static_cast<std::size_t>(count));
    for (int number = 0; number < count; ++number)
        items.push_back(fmt::format(fmt::runtime(pattern), number, (number + 1) % count));
    return fmt::to_string(fmt::join(items, between));
}

double constraints(int types) {
    return compiled(
               fmt::format(
                   "bot sub [sign, value]. value sub [a, b]. sign sub [{}] intro [f:value].\n{}",
                   numbered(types, "t{0}", ", "), numbered(types, "t{0} cons (f:a).")))
        .seconds;
}

double rules(int count) {
    const Compilation compilation =
        compiled(fmt::format("bot sub [{}].\nw ---> t0.\n{}", numbered(count, "t{0}", ", "),
                             numbered(count, "r{0} rule t{1} ===> cat> t{0}, cat> t{0}.")));
    require(compilation.diagnostics.empty(), "a rule is taken to be useless");
    return compilation.seconds;
}

double undeclaredTypes(int count) {
    const Compilation compilation =
        compile(inlineSource(fmt::format("bot sub [{}].\n{}", numbered(count, "type{0}", ", "),
                                         numbered(count, "w{0} ---> tpye{0}."))));
    require(std::cmp_equal(compilation.diagnostics.size(), count) &&
                compilation.diagnostics[0].message.ends_with("'type0'?"),
            "errors are missing");
    return compilation.seconds;
}

/// A thousand of them, half close to a word and half to none. Building the index counts.
double unknownWords(int entries) {
    Session session(compiled(largeLexicon(entries)).grammar);
    return secondsOf([&] {
        for (int number = 0; number < 1000; ++number) {
            const Answer answer =
                session.run({.input = fmt::format(
                                 fmt::runtime(number % 2 == 0 ? "nuon{}" : "{}quixotic"), number)});
            require(answer.failure && answer.failure->message.ends_with('?') == (number % 2 == 0),
                    "a suggestion is wrong");
        }
    });
}

/// Twenty thousand sentences.
double grammarRules(int words) {
    Session session(
        compiled("s(A, B) --> n(A), n(B).\n" + numbered(words, "n(m{0}) --> [w{0}]."), "gulp")
            .grammar);
    return secondsOf([&] {
        for (int number = 0; number < 20'000; ++number)
            require(session.run({.input = fmt::format("w{} w{}", number * 7 % words,
                                                      number * 13 % words)})
                            .count == "1",
                    "no reading");
    });
}

/// The training run's definite clauses, and the English sample's suite, with types that nothing
/// uses.
double withUnusedTypes(std::vector<std::filesystem::path> files, int types,
                       const std::function<void(Session&)>& work) {
    files.emplace_back("unused.pl");
    const Compilation compilation =
        compile({.files = files,
                 .dialect = "ale",
                 .unsavedText = {
                     {"unused.pl", types == 0 ? ""
                                              : fmt::format("unused sub [{}].",
                                                            numbered(types, "unused{0}", ", "))}}});
    require(!compilation.hasErrors(), "the grammar has errors");
    Session session(compilation.grammar);
    return secondsOf([&] { work(session); });
}

double clausesAmongTypes(int types) {
    return withUnusedTypes({GRAMWRIGHT_SOURCE_DIR "/packaging/training/exercises.pl"}, types,
                           [](Session& session) {
                               for (int round = 0; round < 10; ++round)
                                   require(session.run({Command::Query, "exercise"}).hasResults(),
                                           "the exercises fail");
                           });
}

double parsingAmongTypes(int types) {
    const Project project =
        loadProject(GRAMWRIGHT_SOURCE_DIR "/grammars/english/english.gramwright");
    const std::vector<SuiteItem> items = loadSuite(project.suite);
    return withUnusedTypes(project.files, types, [&](Session& session) {
        for (int round = 0; round < 100; ++round) {
            for (const SuiteItem& item : items)
                require(
                    item.accepts(session.run({.input = item.sentence, .root = project.root}).count),
                    item.sentence);
        }
    });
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
        int larger = 10 * size;
        int runs = 5;
    };
    fmt::print("{:<28}{:>12}{:>9}{:>7}{:>12}{:>9}{:>7}{:>8}{:>8}\n", "", "Size", "Seconds", "MB",
               "Size", "Seconds", "MB", "Time", "Memory");
    for (const Row& row :
         {Row{"Entries", lexicon, 10'000}, Row{"Sentences", corpus, 10'000},
          Row{"Items of a list", structure, 50'000}, Row{"Types", signature, 1'000},
          Row{"Types with a constraint", constraints, 10'000, 20'000},
          Row{"Rules, and as many types", rules, 500},
          Row{"Undeclared types", undeclaredTypes, 400},
          Row{"Entries, for unknown words", unknownWords, 10'000},
          Row{"Words of a DCG", grammarRules, 5'000},
          Row{"Unused types, in clauses", clausesAmongTypes, 0, 12'000},
          Row{"Unused types, in parsing", parsingAmongTypes, 0, 12'000},
          Row{"Rounds of a Prolog loop", loop, 10'000'000, 100'000'000, 1}}) {
        fmt::print("{:<28}", row.name);
        std::vector<Cost> costs;
        for (const int size : {row.size, row.larger}) {
            Cost least{INFINITY, 0};
            for (int count = 0; count < row.runs; ++count)
                least = std::ranges::min(least, costOf([&] { return row.work(size); }), {},
                                         &Cost::seconds);
            fmt::print("{:>12}{:>9.4f}{:>7.0f}", size, least.seconds, least.megabytes);
            costs.push_back(least);
        }
        fmt::print("{:>7.2f}x{:>7.1f}x\n", costs[1].seconds / costs[0].seconds,
                   costs[1].megabytes / costs[0].megabytes);
    }
}

} // namespace
} // namespace gramwright

int main() {
    return gramwright::statusOf(gramwright::run);
}
