#include "tests/fuzz/exercises.h"

#include "engine/print/line_form.h"
#include "engine/text/encoding.h"
#include "engine/workbench/debugger.h"
#include "engine/workbench/highlight.h"
#include "engine/workbench/shell.h"
#include "tests/fuzz/readers.h"

#include <sstream>

namespace gramwright {
namespace {

constexpr Limits smallLimits{
    .memoryMegabytes = 4, .seconds = 0.1, .edges = 50, .nesting = 200, .outputMegabytes = 1};

/// Types its lines, whatever the prompt.
class Typist : public Terminal {
public:
    void write(std::string_view) override {}
    void report(std::span<const Diagnostic>) override {}
    std::optional<std::string> readLine(std::string_view, Line) override {
        return m_next < lines.size() ? std::optional(lines[m_next++]) : std::nullopt;
    }

    std::vector<std::string> lines;

private:
    std::size_t m_next = 0;
};

/// The last request. Lines that name no command go to the typist.
std::optional<Request> requestIn(const std::string& text, Typist& typist) {
    const std::map<std::string, Command> commands{{"parse", Command::Parse},
                                                  {"generate", Command::Generate},
                                                  {"query", Command::Query},
                                                  {"mgsat", Command::Mgsat},
                                                  {"lex", Command::Lex}};
    std::optional<Request> last;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        std::istringstream words(line);
        std::string marker;
        std::string command;
        std::string input;
        if (!(words >> marker >> command >> std::ws) || marker != "%?" ||
            !std::getline(words, input))
            continue;
        if (!commands.contains(command)) {
            typist.lines.push_back(input);
            continue;
        }
        Request request{.command = commands.at(command), .input = input, .max = 5};
        if (const std::size_t bar = input.find(" | "); bar != std::string::npos) {
            request.input = input.substr(bar + 3);
            request.root = input.starts_with("root=") ? input.substr(5, input.find(' ') - 5) : "";
            request.subsumption = input.starts_with("subsumption");
            request.expand = input.starts_with("expand");
        }
        last = std::move(request);
    }
    return last;
}

void runEveryWay(const std::shared_ptr<const CompiledGrammar>& grammar, const Request& request) {
    Session session(grammar);
    session.run(request, [&](const Result& result) {
        if (request.command != Command::Generate)
            static_cast<void>(lineForm(result.structure) + indented(result.structure));
        return true;
    });
    if (request.command == Command::Parse) {
        session.chart();
        session.explain(request);
    }
    Debugger debugger(grammar, request);
    debugger.jumpTo(static_cast<PortNumber>(10 * request.input.size()));
    debugger.move(Move::Back);
    debugger.state();
}

void exerciseGrammar(std::string_view dialect, std::string_view bytes) {
    const std::string text = decode(bytes).text;
    highlight(text, dialect);

    constexpr std::string_view divider = "\n%signature\n";
    const std::size_t end = std::min(text.find(divider), text.size());
    const GrammarSource source{
        .files = {"grammar"},
        .dialect = std::string(dialect),
        .unsavedText = {{"grammar", text.substr(0, end)},
                        {"signature", text.substr(std::min(end + divider.size(), text.size()))}},
        .limits = smallLimits,
        .wantsOutline = true};
    const Compilation compilation = compile(source);
    require(compilation.grammar || compilation.hasErrors(), "it failed without an error");

    Typist typist;
    if (const std::optional<Request> request = requestIn(text, typist);
        request && compilation.grammar)
        runEveryWay(compilation.grammar, *request);
    if (StopFlag stop; !typist.lines.empty())
        Shell(source, {}, typist, stop).run();
}

} // namespace

void exercise(std::string_view target, std::string_view bytes) {
    if (constexpr std::string_view reading = "read-"; target.starts_with(reading))
        exerciseReader(target.substr(reading.size()), bytes);
    else
        exerciseGrammar(target, bytes);
}

} // namespace gramwright
