#include "app/cli/trace_command.h"

#include "app/cli/answer_json.h"
#include "app/cli/diagnostic_report.h"
#include "app/cli/wording.h"

#include <fmt/ranges.h>

#include <limits>
#include <ostream>

namespace gramwright {

namespace {

JsonObject eventJson(const StepEvent& event) {
    JsonObject object;
    object.add("port", nameOf(event.port))
        .add("kind", nameOf(event.kind))
        .add("step", event.step)
        .add("depth", event.depth);
    addPlace(object, event.location, event.uses);
    return object.add("text", event.text);
}

std::string eventText(const StepEvent& event) {
    constexpr std::uint32_t deepestIndent = 30;
    std::string text =
        fmt::format("{:>6} {:>3} {:<8} {:<7} {:{}}{}", event.step, event.depth, nameOf(event.port),
                    nameOf(event.kind), "", std::min(event.depth - 1, deepestIndent), event.text);
    if (event.location.line > 0)
        text += fmt::format("  ({})", placeText(event.location, event.uses));
    return text + '\n';
}

ExitStatus statusOf(const std::optional<Answer>& answer, std::uint64_t ports,
                    const Console& console) {
    if (console.interrupted)
        return ExitStatus::Interrupted;
    if (answer && answer->failure)
        return exitStatusOf(*answer->failure);
    return ports > 0 ? ExitStatus::Success : ExitStatus::NoResult;
}

} // namespace

void TraceCommand::declareOwn(Options& options) {
    m_inputs.declare(options);
    options.addFlag("--query", "The inputs are goals", m_isQuery);
    options.addFlag("--generate", "The inputs are descriptions to generate from", m_isGeneration);
    options.addFlag("--lex", "The inputs are words, whose entries are built", m_isLookUp);
    options.addText({"--skip", "KIND",
                     fmt::format("Leave out what lies inside steps of a kind: {}",
                                 fmt::join(stepKindNames, ", "))},
                    [this](const std::string& name) {
                        const std::optional<StepKind> kind = stepKindNamed(name);
                        if (!kind)
                            throw UsageError(fmt::format("--skip takes one of {}; not '{}'",
                                                         fmt::join(stepKindNames, ", "), name));
                        m_skipped.insert(*kind);
                    });
    options.addNumber({"--max", "N", "Stop after N ports for an input"},
                      std::numeric_limits<std::uint64_t>::max(),
                      [this](std::uint64_t most) { m_max = most; });
    options.addFlag("--count", "Print counts only", m_countOnly);
    addParserOptions(options, m_request);
}

ExitStatus TraceCommand::runOn(const Project& project, Console& console) {
    if ((m_isQuery ? 1 : 0) + (m_isGeneration ? 1 : 0) + (m_isLookUp ? 1 : 0) > 1)
        throw UsageError("give only one of --query, --generate and --lex");
    if (m_isQuery || m_isGeneration)
        m_request.command = m_isQuery ? Command::Query : Command::Generate;
    else if (m_isLookUp)
        m_request.command = Command::Lex;
    else
        m_request.root = project.root;

    return withGrammar(
        project, console, [&](const std::shared_ptr<const CompiledGrammar>& grammar) {
            ExitStatus status = ExitStatus::Success;
            m_inputs.forEach(console, wantsJson() || m_countOnly, [&](std::string input) {
                m_request.input = std::move(input);
                Debugger debugger(grammar, m_request, &console.interrupted);
                status =
                    std::max(status, wantsJson() ? traceAsJson(debugger, m_request.input,
                                                               project.limits, console)
                                                 : traceAsText(debugger, m_request.input, console));
            });
            return status;
        });
}

std::uint64_t TraceCommand::forEachPort(Debugger& debugger, Console& console,
                                        const std::function<bool(const StepEvent&)>& take) const {
    std::uint64_t count = 0;
    while (!debugger.isAtEnd() && !console.interrupted) {
        const StepEvent event = debugger.events(debugger.position(), 1).at(0);
        ++count;
        if (!take(event) || count == m_max)
            break;
        debugger.move(m_skipped.contains(event.kind) ? Move::Skip : Move::Creep);
    }
    return count;
}

ExitStatus TraceCommand::traceAsText(Debugger& debugger, const std::string& input,
                                     Console& console) const {
    if (!m_countOnly)
        console.out << fmt::format("> {}\n", input);
    const std::uint64_t ports = forEachPort(debugger, console, [&](const StepEvent& event) {
        return m_countOnly || static_cast<bool>(console.out << eventText(event));
    });
    const std::optional<Answer> answer = debugger.answer();
    if (m_countOnly)
        console.out << ports << '\n';
    else if (answer && !answer->failure)
        console.out << fmt::format("{}{}, {}\n", asWholeLines(answer->output),
                                   counted(ports, "port"), counted(answer->count, "result"));
    console.out.flush();
    if (answer && answer->failure && !console.interrupted)
        console.err << fmt::format("error: {}\n", answer->failure->message);
    return statusOf(answer, ports, console);
}

ExitStatus TraceCommand::traceAsJson(Debugger& debugger, const std::string& input,
                                     const Limits& limits, Console& console) const {
    std::vector<JsonObject> events;
    std::size_t bytes = 0;
    std::uint64_t ports = forEachPort(debugger, console, [&](const StepEvent& event) {
        if (!m_countOnly)
            bytes += sizeof(JsonObject) + events.emplace_back(eventJson(event)).bytes();
        return !isTooLargeForJson(bytes, limits);
    });
    std::optional<Answer> answer = debugger.answer();
    if (isTooLargeForJson(bytes, limits))
        answer = {.failure = tooLargeForJson(limits)};
    if (answer && answer->failure) {
        ports = 0;
        events.clear();
    }
    JsonObject object;
    object.add("input", input).add("count", ports);
    if (!m_countOnly)
        object.add("results", events);
    if (answer) {
        object.addLiteral("solutions", answer->count);
        addOutcome(object, *answer);
    }
    console.out << object.text() << std::endl;
    return statusOf(answer, ports, console);
}

} // namespace gramwright
