#pragma once

#include "engine/dialects/compiled_grammar.h"
#include "engine/print/snapshot.h"

namespace gramwright {

/// A new value for each of a goal's variables.
std::vector<NamedValue> argumentsFor(const TypedGoal& goal, Store& store);
/// The numbers of the entries of a word as the user typed it.
std::span<const std::uint32_t> entriesOf(const std::string& input, const Lexicon& lexicon);

/// Carries out one request in a run of its own, and keeps what can be asked about afterwards.
class Execution {
public:
    Execution(const CompiledGrammar& compiled, const StopFlag* stop)
        : m_compiled(compiled), m_run(compiled.grammar, compiled.limits, stop) {}
    /// The run starts from the clauses and the lexicon of another.
    Execution(const CompiledGrammar& compiled, const Run& base, const StopFlag* stop)
        : m_compiled(compiled), m_run(base, compiled.limits, stop) {}

    /// Call it once.
    Answer carryOut(const Request& request, const ResultHandler& handler);

    Run& run() { return m_run; }
    /// Null unless the request was a parse, and that has begun.
    Parse* parse() { return m_parse.get(); }
    /// Throws BadInput.
    Routine describing(std::string_view description);

    /// Turns whatever a run can throw into a value.
    std::optional<Failure> guarded(const std::function<void()>& work);

    /// Asks something of the parse. Gives an empty value if there is none, or on any failure.
    template <typename Question>
    auto ask(Question question) {
        std::invoke_result_t<Question, Parse&> reply{};
        if (m_parse) {
            m_run.watchdog.restartClock();
            guarded([&] { reply = question(*m_parse); });
        }
        return reply;
    }

private:
    void parse(const Request& request, ResultSink& sink, bool wantsReadings, Answer& answer);
    void solve(const Request& request, ResultSink& sink);
    void generate(Cell category, ResultSink& sink);
    void query(std::string_view text, ResultSink& sink);
    void lookUp(const std::string& input, ResultSink& sink);

    const CompiledGrammar& m_compiled;
    Run m_run;
    std::unique_ptr<Parse> m_parse;
};

} // namespace gramwright
