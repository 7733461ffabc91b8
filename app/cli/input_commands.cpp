#include "app/cli/input_commands.h"

#include "app/cli/answer_printer.h"
#include "engine/workbench/batch.h"

#include <algorithm>
#include <limits>

namespace gramwright {

void InputCommand::declareOwn(Options& options) {
    m_inputs.declare(options);
    options.addNumber({"--max", "N", "Stop after N results for an input"},
                      std::numeric_limits<std::uint64_t>::max(),
                      [this](std::uint64_t most) { m_request.max = most; });
    options.addFlag("--count", "Print counts only", m_countOnly);
    addJobsOption(options, m_jobs);
    if (m_request.command == Command::Parse)
        return addParserOptions(options, m_request);
    addPlainOption(options, m_request);
    addResidueOptions(options, m_request);
}

ExitStatus InputCommand::runOn(const Project& project, Console& console) {
    if (m_request.command == Command::Parse)
        m_request.root = project.root;
    return withGrammar(project, console, [&](std::shared_ptr<const CompiledGrammar> grammar) {
        // JSON has an object for each input, whatever goes wrong.
        if (!m_request.root.empty() && !wantsJson())
            checkRoot(project, grammar, console);
        return answerAll(project, std::move(grammar), console);
    });
}

ExitStatus InputCommand::answerAll(const Project& project,
                                   std::shared_ptr<const CompiledGrammar> grammar,
                                   Console& console) const {
    const AnswerStyle style{wantsJson(), m_countOnly, m_resultNoun};
    ExitStatus status = ExitStatus::Success;
    Project shown = project;
    shown.hidden.add(hiddenBy(*grammar));
    Batch batch(std::move(grammar), m_jobs, &console.interrupted);
    m_inputs.forEach(console, wantsJson() || m_countOnly, [&](std::string input) {
        Request request = m_request;
        request.input = std::move(input);
        batch.add([&, request](Session& session, const Batch::Turn& turn) -> Batch::Delivery {
            if (console.interrupted)
                return [] {};
            const std::shared_ptr printer = makeAnswerPrinter(style, request, shown, console);
            const ResultHandler print = [&](const Result& found) {
                return printer->add(found, turn);
            };
            return
                [&status, printer, answer = session.run(request, m_countOnly ? nullptr : print)] {
                    status = std::max(status, printer->finish(answer));
                };
        });
    });
    batch.finish();
    return status;
}

} // namespace gramwright
