#include "app/cli/input_commands.h"

#include "app/cli/answer_printer.h"
#include "app/cli/input_lines.h"
#include "engine/workbench/batch.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <ostream>

namespace gramwright {

void InputCommand::declareOwn(Options& options) {
    options.addText(
        {"-i,--input", "TEXT",
         fmt::format("A {}; may be repeated. Without it, one a line from standard input",
                     m_nouns.input)},
        [this](const std::string& input) { m_inputs.push_back(input); });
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
    const AnswerStyle style{wantsJson(), m_countOnly, m_nouns.result};
    ExitStatus status = ExitStatus::Success;
    Project shown = project;
    shown.hidden.add(hiddenBy(*grammar));
    Batch batch(std::move(grammar), m_jobs, &console.interrupted);
    forEachInput(console, [&](std::string input) {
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

void InputCommand::forEachInput(Console& console,
                                const std::function<void(std::string)>& action) const {
    if (!m_inputs.empty()) {
        std::ranges::for_each(m_inputs, action);
        return;
    }
    if (console.inIsTerminal)
        console.err << fmt::format("Type one {} a line. Ctrl-D ends.\n", m_nouns.input);
    // A script matches the nth answer to the nth line, so only people are spared the blank ones.
    const bool skipsBlankLines = !wantsJson() && !m_countOnly;
    InputLines lines(console.in);
    while (!console.interrupted) {
        std::optional<std::string> line = lines.next();
        if (!line)
            break;
        if (!skipsBlankLines || !withoutLayout(*line).empty())
            action(std::move(*line));
    }
}

} // namespace gramwright
