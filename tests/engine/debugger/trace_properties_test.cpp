// What must hold of every debugged run, on random grammars and on the samples of every dialect.

#include "engine/print/indented.h"
#include "engine/suites/suite.h"
#include "engine/workbench/debugger.h"
#include "engine/workbench/project.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/random_grammar.h"
#include "tests/support/text_checks.h"

#include <QDirIterator>
#include <fmt/ranges.h>

namespace gramwright {
namespace {

/// Relations with every kind of control, side effects, exceptions and a constraint that has a
/// choice. Each calls only later ones, so every run ends.
class RandomProgram {
public:
    explicit RandomProgram(unsigned seed) : m_random(seed) {
        for (int relation = 0; relation < relations; ++relation) {
            for (int clauses = 1 + below(3); clauses > 0; --clauses) {
                std::vector<std::string> goals(static_cast<std::size_t>(1 + below(3)));
                std::ranges::generate(goals, [&] { return goal(relation); });
                m_text += fmt::format("p{}((_X, {})) if {}.\n", relation,
                                      pick({"bot", "x", "y", "box"}), fmt::join(goals, ", "));
            }
        }
    }

    const std::string& text() const { return m_text; }

private:
    static constexpr int relations = 4;

    int below(int bound) { return static_cast<int>(m_random() % static_cast<unsigned>(bound)); }
    std::string pick(const std::vector<std::string>& choices) {
        return choices[m_random() % choices.size()];
    }

    std::string simpleGoal(int relation) {
        if (relation + 1 < relations && below(2) == 0) {
            const int callee = relation + 1 + below(relations - relation - 1);
            return fmt::format("p{}({})", callee, pick({"_X", "_Y", "(x ; y)", "f:_Y"}));
        }
        return pick({"true", "true", "prolog(assertz(seen(1)))",
                     "prolog((retract(seen(_)) ; true))", "prolog(write(w))",
                     "prolog(catch(throws, ball, true))", "prolog(findall(_Z, two(_Z), _))",
                     "_X =@ _X"});
    }

    std::string goal(int relation) {
        const std::string first = simpleGoal(relation);
        const std::string second = simpleGoal(relation);
        return pick({first, first, first, "!", fmt::format("(\\+ {})", first),
                     fmt::format("({} ; {})", first, second),
                     fmt::format("({} -> {} ; true)", first, second),
                     fmt::format("({}, ! ; {})", first, second)});
    }

    std::mt19937 m_random;
    std::string m_text = "bot sub [x, y, box]. box intro [f:bot]. box cons f:(x ; y).\n"
                         ":- dynamic seen/1.\ntwo(1). two(2).\nthrows :- two(_), throw(ball).\n";
};

/// What is wrong with a sequence of ports, or "".
std::string breachOfTheBoxModel(const std::vector<StepEvent>& events) {
    struct Box {
        std::uint32_t parent = 0;
        bool hasExited = false;
    };
    std::vector<Box> boxes(1);
    std::vector<std::uint32_t> open{0};
    for (const StepEvent& event : events) {
        bool isRight = false;
        if (event.port == Port::Call) {
            isRight = event.step == boxes.size() && event.depth == open.size();
            boxes.push_back({open.back()});
            open.push_back(event.step);
        } else if (event.port == Port::Redo) {
            Box& box = boxes.at(event.step);
            isRight = std::exchange(box.hasExited, false) && box.parent == open.back() &&
                      event.depth == open.size();
            open.push_back(event.step);
        } else {
            isRight = event.step == open.back() && event.depth + 1 == open.size();
            boxes.at(event.step).hasExited = event.port == Port::Exit;
            open.pop_back();
        }
        if (!isRight)
            return fmt::format("port {}: {} of step {}, {}", event.number, nameOf(event.port),
                               event.step, event.text);
    }
    return open.size() == 1 ? "" : fmt::format("step {} is never left", open.back());
}

std::string textOf(Debugger& debugger) {
    const StepState state = debugger.state().value();
    std::string text =
        fmt::format("{} {} {} at {}\n{}{}{}focus {}\n{}\n{}\n{}\n{} results\n", state.event.step,
                    nameOf(state.event.port), state.event.text, state.event.location.line,
                    indented(state.structure), indented(state.variables),
                    state.before ? indented(*state.before) : "", state.focus, state.note,
                    state.output, state.clauses, state.resultCount);
    if (state.clash)
        text += fmt::format("{} against {} at {}\n", state.clash->first, state.clash->second,
                            state.clash->path);
    for (const StepEvent& around : state.stack)
        text += around.text + '\n';
    for (const ChartSummary::Edge& edge : debugger.chart().edges)
        text += fmt::format("{} {}-{} {} {}\n", edge.name, edge.from, edge.to, edge.daughters,
                            edge.isRetracted);
    return text;
}

std::string linesOf(const std::vector<Result>& results, Command command) {
    std::vector<std::string> lines;
    lines.reserve(results.size());
    for (const Result& result : results)
        lines.push_back(fmt::format("{} {} {}", textOf(result, command), lineForm(result.tree),
                                    residueLines(result.structure)));
    return fmt::format("{}", fmt::join(lines, "\n"));
}

/// Adds to `ports`, unless the run is too large and is passed over.
void checkRun(const std::shared_ptr<const CompiledGrammar>& grammar, Request request,
              std::size_t statesCompared, std::size_t& ports) {
    request.plain = true;
    Session session(grammar);
    const Outcome normal = outcomeOf(session, request);
    if (normal.answer.failure || normal.results.size() > 200)
        return;

    // The first debugger only counts. The second has not gone far beyond a port when it first shows
    // it.
    Debugger counter(grammar, request);
    counter.move(Move::Leap);
    QVERIFY(counter.isAtEnd());
    const PortNumber count = counter.portsSeen();
    ports += count;
    const std::string context = fmt::format("'{}'\n", request.input);
    COMPARE_TEXT(context + counter.answer()->failure.value_or(Failure{}).message, context);
    COMPARE_TEXT(context + breachOfTheBoxModel(counter.events(0, count)), context);
    COMPARE_TEXT(context + counter.answer()->count + counter.answer()->output,
                 context + normal.answer.count + normal.answer.output);
    COMPARE_TEXT(context + linesOf(counter.results(), request.command),
                 context + linesOf(normal.results, request.command));

    std::mt19937 random(count);
    std::map<PortNumber, std::string> firstSeen;
    for (std::size_t index = 0; index < statesCompared && count > 0; ++index)
        firstSeen[static_cast<PortNumber>(random() % count)];
    Debugger debugger(grammar, request);
    for (auto& [port, text] : firstSeen) {
        debugger.jumpTo(port);
        text = textOf(debugger);
    }
    debugger.move(Move::Leap);
    for (auto seen = firstSeen.rbegin(); seen != firstSeen.rend(); ++seen) {
        debugger.jumpTo(seen->first + 1);
        debugger.move(Move::Back);
        COMPARE_TEXT(context + textOf(debugger), context + seen->second);
        counter.jumpTo(seen->first);
        COMPARE_TEXT(context + textOf(counter), context + seen->second);
    }
}

} // namespace

class TracePropertiesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void theCheckOfTheBoxModelCanFail() {
        const auto event = [](std::uint32_t step, std::uint32_t depth, Port port) {
            return StepEvent{0, step, depth, port};
        };
        COMPARE_TEXT(breachOfTheBoxModel({event(1, 1, Port::Call), event(1, 1, Port::Exit)}), "");
        VERIFY_CONTAINS(breachOfTheBoxModel({event(1, 1, Port::Call)}), "never left");
        VERIFY_CONTAINS(breachOfTheBoxModel({event(1, 1, Port::Call), event(1, 1, Port::Fail),
                                             event(1, 1, Port::Redo)}),
                        "redo");
        VERIFY_CONTAINS(breachOfTheBoxModel({event(1, 1, Port::Call), event(2, 2, Port::Call),
                                             event(1, 1, Port::Exit)}),
                        "exit");
    }

    static void holdOnRandomGrammars() {
        std::size_t ports = 0;
        for (unsigned seed = 1; seed <= 60 && !QTest::currentTestFailed(); ++seed) {
            RandomGrammar grammar(seed);
            GrammarSource source = inlineSource(grammar.text());
            source.limits.edges = 60;
            const Compilation compilation = compile(source);
            const std::string sentence = fmt::format("{}", fmt::join(grammar.sentence(), " "));
            checkRun(compilation.grammar, {.input = sentence, .subsumption = seed % 3 == 0}, 12,
                     ports);
        }
        QVERIFY(ports > 50'000);
    }

    static void holdOnRandomProgramsWithCutsAndSideEffects() {
        std::size_t ports = 0;
        for (unsigned seed = 1; seed <= 150 && !QTest::currentTestFailed(); ++seed) {
            const RandomProgram program(seed);
            const Compilation compilation = compile(inlineSource(program.text()));
            QVERIFY2(!compilation.hasErrors(), program.text().c_str());
            checkRun(compilation.grammar, {.command = Command::Query, .input = "p0(X)", .max = 20},
                     12, ports);
        }
        QVERIFY(ports > 20'000);
    }

    static void holdOnTheSamples_data() {
        QTest::addColumn<QString>("path");
        QDirIterator projects(GRAMWRIGHT_SOURCE_DIR "/grammars", {"*.gramwright"}, QDir::Files,
                              QDirIterator::Subdirectories);
        while (projects.hasNext()) {
            const QString path = projects.next();
            QTest::newRow(qPrintable(projects.fileInfo().baseName())) << path;
        }
    }

    static void holdOnTheSamples() {
        QFETCH(const QString, path);
        const Project project = loadProject(path.toStdString());
        const Compilation compilation = compile(project.grammarSource());
        std::vector<SuiteItem> items = loadSuite(project.suite);
        std::ranges::stable_sort(items, {},
                                 [](const SuiteItem& item) { return item.sentence.size(); });
        std::size_t ports = 0;
        for (const bool grammatical : {true, false}) {
            const auto item = std::ranges::find(items, grammatical, &SuiteItem::grammatical);
            if (item != items.end())
                checkRun(compilation.grammar, {.input = item->sentence, .root = project.root}, 25,
                         ports);
        }
        QVERIFY(ports > 0);
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::TracePropertiesTest)
#include "trace_properties_test.moc"
