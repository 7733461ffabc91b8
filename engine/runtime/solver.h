#pragma once

#include "engine/runtime/run.h"

#include <limits>

namespace gramwright {

/// A goal as the user typed it. The clause has an argument for each of its named variables.
struct TypedGoal {
    struct Variable {
        std::string name;
        bool isStructure = false; ///< Otherwise it stands for a Prolog term.
    };

    ClauseForm clause;
    std::vector<Variable> variables;
    std::string_view subject;      ///< What the debugger's steps call the first argument.
    bool isTransformation = false; ///< It asks for its constraint in solved form.

    /// The goal whose solutions are the satisfiers of a description.
    static TypedGoal satisfying(ClauseForm description) {
        return {std::move(description), {{"", true}}, "the structure"};
    }
    /// A new value for each variable.
    std::vector<NamedValue> arguments(Store& store) const;
};

/// Turns the solutions of one request into its results: counts them, and passes them on for as long
/// as more are wanted. A dialect whose solutions still hold waiting constraints derives its own.
class Solver {
public:
    /// The arguments must outlive it. Without a handler, results are only counted.
    Solver(Run& run, const Request& request, const ResultHandler& handler)
        : m_run(run),
          m_request(request),
          m_handler(handler),
          m_most(request.max.value_or(std::numeric_limits<std::uint64_t>::max())) {}
    virtual ~Solver() = default;

    virtual void solve(const TypedGoal& goal);
    virtual void addEntry(Cell category, Span source);
    /// Passes on what has been held back.
    virtual void finish() {}

    /// The result is made only if there is a handler to take it. Returns wantsMore().
    bool add(const std::function<Result()>& make);
    bool wantsMore() const { return m_count < m_most; }
    std::uint64_t count() const { return m_count; }
    /// The time that went on making and printing results, as against finding them.
    double secondsMaking() const { return m_secondsMaking; }

    Run& run() const { return m_run; }
    const Request& request() const { return m_request; }

private:
    Run& m_run;
    const Request& m_request;
    const ResultHandler& m_handler;
    std::uint64_t m_most;
    std::uint64_t m_count = 0;
    double m_secondsMaking = 0;
};

} // namespace gramwright
