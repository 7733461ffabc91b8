#include "app/cli/answer_printer.h"

#include "app/cli/answer_json.h"
#include "app/cli/wording.h"
#include "engine/print/indented.h"
#include "engine/print/line_form.h"

#include <fmt/format.h>

#include <ostream>
#include <utility>

namespace gramwright {
namespace {

std::string wordsText(const Result& result) {
    return fmt::to_string(fmt::join(result.words, " "));
}

/// One object for the input. It holds the results back until the end, since a failure voids them.
class JsonPrinter final : public AnswerPrinter {
public:
    JsonPrinter(AnswerStyle style, Request request, const Limits& limits, Console& console)
        : m_style(std::move(style)),
          m_request(std::move(request)),
          m_limits(limits),
          m_console(console) {}

    bool add(const Result& result, const Batch::Turn&) override {
        const TextBounds bounds{&m_console.interrupted};
        JsonObject& object = m_results.emplace_back();
        const bool isString = m_request.command == Command::Generate;
        object.add("text", isString ? wordsText(result) : lineForm(result.structure, bounds));
        if (m_request.command == Command::Parse)
            object.add("tree", lineForm(result.tree));
        if (!result.structure.residue.empty())
            object.add("residue", residueLines(result.structure, bounds));
        m_bytes += sizeof object + object.bytes();
        return !isFull();
    }

    ExitStatus finish(Answer answer) override {
        if (isFull()) {
            answer.count = "0";
            answer.failure = tooLargeForJson(m_limits);
        }
        JsonObject object;
        object.add("input", m_request.input).addLiteral("count", answer.count);
        if (answer.failure)
            m_results.clear();
        if (!m_style.countOnly)
            object.add("results", std::exchange(m_results, {}));
        addOutcome(object, answer);
        m_console.out << object.text() << std::endl;
        return exitStatusOf(answer);
    }

private:
    bool isFull() const { return isTooLargeForJson(m_bytes, m_limits); }

    AnswerStyle m_style;
    Request m_request;
    const Limits& m_limits;
    Console& m_console;
    std::vector<JsonObject> m_results;
    std::size_t m_bytes = 0;
};

/// Text for people. Once its turn has come it shows each result at once, so an endless run can be
/// watched.
class TextPrinter final : public AnswerPrinter {
public:
    TextPrinter(AnswerStyle style, Request request, const Hidden& hidden, Console& console)
        : m_style(std::move(style)),
          m_request(std::move(request)),
          m_hidden(hidden),
          m_console(console) {
        if (!m_style.countOnly)
            m_unwritten = fmt::format("> {}\n", m_request.input);
    }

    bool add(const Result& result, const Batch::Turn& turn) override {
        m_unwritten += resultText(result);
        if (m_unwritten.size() > mostUnwrittenBytes)
            turn.wait();
        if (turn.hasCome())
            write();
        // The engine looks at the stop flag as it searches, and may have nothing left to search.
        return !m_console.interrupted && !m_outputFailed;
    }

    ExitStatus finish(Answer answer) override {
        if (m_style.countOnly) {
            m_unwritten = answer.count + '\n';
        } else {
            m_unwritten += asWholeLines(answer.output);
            m_unwritten += answer.failure ? "" : totals(answer);
        }
        write();
        // A bare count does not show which input a message is about.
        const std::string about = m_style.countOnly ? fmt::format("'{}': ", m_request.input) : "";
        for (const std::string& warning : answer.warnings)
            m_console.err << fmt::format("warning: {}{}\n", about, warning);
        if (answer.failure && answer.failure->kind != Failure::Kind::Stopped)
            m_console.err << fmt::format("error: {}{}\n", about, answer.failure->message);
        return exitStatusOf(answer);
    }

private:
    static constexpr std::size_t mostUnwrittenBytes = std::size_t{1} << 20U;

    std::string resultText(const Result& result) {
        if (m_request.command == Command::Generate)
            return wordsText(result) + '\n';
        const std::string tree =
            m_request.command == Command::Parse ? indented(result.tree) + '\n' : "";
        return fmt::format("--- {} {}\n{}{}\n", m_style.resultNoun, ++m_shown, tree,
                           indented(result.structure, m_hidden, {&m_console.interrupted}));
    }

    std::string totals(const Answer& answer) const {
        std::string text = answer.hasResults() ? counted(answer.count, m_style.resultNoun)
                                               : "no " + m_style.resultNoun;
        if (m_request.max && answer.count == std::to_string(*m_request.max))
            text += " (stopped by --max)";
        if (m_request.command == Command::Parse)
            text += ", " + counted(answer.edges, "edge");
        return fmt::format("{}, {}\n", text, durationText(answer.seconds));
    }

    void write() {
        m_console.out << std::exchange(m_unwritten, {}) << std::flush;
        m_outputFailed = !m_console.out;
    }

    AnswerStyle m_style;
    Request m_request;
    const Hidden& m_hidden;
    Console& m_console;
    std::string m_unwritten;
    std::uint64_t m_shown = 0;
    bool m_outputFailed = false;
};

} // namespace

std::unique_ptr<AnswerPrinter> makeAnswerPrinter(const AnswerStyle& style, const Request& request,
                                                 const Project& project, Console& console) {
    if (style.json)
        return std::make_unique<JsonPrinter>(style, request, project.limits, console);
    return std::make_unique<TextPrinter>(style, request, project.hidden, console);
}

} // namespace gramwright
