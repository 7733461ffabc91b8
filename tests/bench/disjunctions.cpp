// Times cu-Prolog on N two-way disjunctions, which must give one packed answer. The last column is
// the degree of the polynomial that fits the two largest sizes.

#include "tests/support/inline_grammar.h"
#include "tests/support/numbered_copies.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <ctime>

namespace gramwright {
namespace {

struct Workload {
    std::string_view name;
    std::string_view clauses; ///< For each disjunction, as numberedCopies() takes them.
    std::string_view start;
    std::string_view goal;
};

constexpr auto workloads = std::to_array<Workload>({
    {"Each on its own variable", "", "@", "member(X#, [a,b])"},
    {"Each on a label of one PST", "d#({f#/a}). d#({f#/b}).", "@", "d#(X)"},
    {"Added to one PST, a step at a time", "w#({f#/V}) ; member(V, [a,b]).", ":-", "w#(X)"},
    {"Each depending on the next", "d#(a, _). d#(b, a).", "@", "d#(X#, X^)"},
});

constexpr std::array sizes{15, 30, 60, 120};

/// The least processor time of several runs, or nothing if there is not one packed answer.
std::optional<double> secondsFor(const Workload& workload, int size) {
    GrammarSource source = inlineSource("member(X, [X|_]). member(X, [_|T]) :- member(X, T).\n" +
                                        numberedCopies(workload.clauses, size, "\n"));
    source.dialect = "cup";
    Session session(compile(source).grammar);
    const Request request{
        .command = Command::Query,
        .input = fmt::format("{} {}", workload.start, numberedCopies(workload.goal, size, ", "))};
    double least = INFINITY;
    for (int run = 0; run < 9; ++run) {
        const std::clock_t start = std::clock();
        const Outcome outcome = outcomeOf(session, request);
        least = std::min(least, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
        if (outcome.results.size() != 1 || outcome.results[0].structure.residue.empty())
            return std::nullopt;
    }
    return least;
}

int run() {
    fmt::print("{:<36}", "Milliseconds for N =");
    for (const int size : sizes)
        fmt::print("{:>8}", size);
    fmt::print("{:>8}\n", "Degree");
    for (const Workload& workload : workloads) {
        fmt::print("{:<36}", workload.name);
        std::vector<double> times;
        for (const int size : sizes) {
            const std::optional<double> seconds = secondsFor(workload, size);
            if (!seconds) {
                fmt::print("  not one packed answer\n");
                return 1;
            }
            fmt::print("{:>8.2f}", 1000 * times.emplace_back(*seconds));
        }
        fmt::print("{:>8.1f}\n", std::log2(times.back() / times[times.size() - 2]));
    }
    return 0;
}

} // namespace
} // namespace gramwright

int main() {
    try {
        return gramwright::run();
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 1;
    }
}
