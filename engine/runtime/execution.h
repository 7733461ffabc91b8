#pragma once

#include "engine/runtime/compiled_grammar.h"

namespace gramwright {

/// Carries out one request in a run of its own, and keeps what can be asked about afterwards.
class Execution {
public:
    /// The start is a CompiledGrammar, or another Run; see there.
    template <typename Start>
    Execution(const Start& start, const StopFlag* stop) : m_run(start, stop) {}

    /// Call it once.
    Answer carryOut(const Request& request, const ResultHandler& handler);
    Run& run() { return m_run; }

    /// Gives an empty value if the question fails, and keeps the failure until it is taken.
    template <typename Question>
    auto ask(Question question) {
        std::invoke_result_t<Question> reply{};
        m_run.watchdog.restartClock();
        if (std::optional<Failure> failure = m_run.guarded([&] {
                m_run.watchdog.check();
                reply = question();
            });
            !m_failure)
            m_failure = std::move(failure);
        return reply;
    }
    /// The same for a function of the parse. It also gives an empty value if there is none.
    template <typename Function, typename... Arguments>
    auto askParse(Function function, const Arguments&... arguments) {
        using Reply = std::invoke_result_t<Function, Parse&, const Arguments&...>;
        return ask(
            [&] { return m_parse ? std::invoke(function, *m_parse, arguments...) : Reply{}; });
    }
    /// The first since this was last called.
    std::optional<Failure> takeFailure() { return std::exchange(m_failure, std::nullopt); }

    /// Throws what a run throws.
    std::optional<Origin> origin(const ValuePlace& place);

private:
    void parse(Solver& solver, bool wantsReadings, Answer& answer);

    Run m_run;
    Request m_request;
    std::unique_ptr<Parse> m_parse; ///< Null unless the request is a parse, and that has begun.
    std::optional<Failure> m_failure;
};

} // namespace gramwright
