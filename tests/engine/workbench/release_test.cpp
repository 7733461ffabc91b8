// A client of the first release, and files which that release stored. Nothing here may be changed
// to suit the engine: the names, the headers' paths and the order of members are the promise.

#include "engine/print/chart_summary.h"
#include "engine/print/explanation.h"
#include "engine/print/hierarchy.h"
#include "engine/print/indented.h"
#include "engine/print/line_form.h"
#include "engine/print/outline.h"
#include "engine/print/rule_profile.h"
#include "engine/print/step.h"
#include "engine/print/structure.h"
#include "engine/print/term_text.h"
#include "engine/print/tree.h"
#include "engine/suites/baseline.h"
#include "engine/suites/changes.h"
#include "engine/suites/difference.h"
#include "engine/suites/suite.h"
#include "engine/text/atomic_write.h"
#include "engine/text/encoding.h"
#include "engine/text/step_kind.h"
#include "engine/text/unicode.h"
#include "engine/workbench/batch.h"
#include "engine/workbench/debugger.h"
#include "engine/workbench/dialect_traits.h"
#include "engine/workbench/highlight.h"
#include "engine/workbench/limit_settings.h"
#include "engine/workbench/project.h"
#include "engine/workbench/recheck.h"
#include "engine/workbench/shell.h"
#include "engine/workbench/suite_run.h"
#include "engine/workbench/workbench.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"

namespace gramwright {
namespace {

using Strings = std::vector<std::string>;

std::filesystem::path stored(const char* name) {
    return std::filesystem::path(GRAMWRIGHT_SOURCE_DIR) / "tests/support/first_release" / name;
}

/// Types one command, after asking for completions.
class OneCommand : public Terminal {
public:
    void write(std::string_view text) override { screen += text; }
    void report(std::span<const Diagnostic> /*diagnostics*/) override {}
    bool edit(const std::filesystem::path& /*file*/) override { return false; }
    std::optional<std::string> readLine(std::string_view /*prompt*/, Line kind) override {
        if (kind == Line::Reply || !completions.empty())
            return std::nullopt;
        completions = shell->completions("rook");
        return "lex rook.";
    }

    const Shell* shell = nullptr;
    std::string screen;
    Strings completions;
};

} // namespace

class ReleaseTest : public QObject {
    Q_OBJECT

    const Project m_project{{stored("rooks.pl"), stored("words.pl")},
                            "ale",
                            "s",
                            {512, 2.5, 5000, 300, 8},
                            {{"Plural N", "n, number:many"}, {"S", "s"}},
                            {{"sem"}, {"number"}, {}},
                            stored("rooks.suite")};
    const GrammarSource m_source{m_project.files, "ale", UnsavedTexts{}, m_project.labels,
                                 Limits{},        true,  GrammarParts{}};
    StopFlag m_stop = false;
    const Compilation m_compiled = compile(m_source, &m_stop);

private Q_SLOTS:
    void membersKeepTheirOrder() const {
        const Limits& limits = m_project.limits;
        QVERIFY(limits.memoryMegabytes == 512 && limits.seconds == 2.5 && limits.edges == 5000 &&
                limits.nesting == 300 && limits.fileMegabytes == 8 &&
                limits.fileBytes() == 8 << 20);
        QVERIFY(m_project.dialect == "ale" && m_project.root == "s" &&
                m_project.labels[1].label == "S" && m_project.labels[1].description == "s" &&
                m_project.hidden.features.contains("sem") && m_project.suite.has_filename());
        QVERIFY(m_source.files.size() == 2 && m_source.dialect == "ale" && m_source.wantsOutline &&
                m_source.unsavedText.empty() && m_source.parts.empty() &&
                m_source.labels == m_project.labels && m_source.limits == Limits{});

        const Request request{Command::Lex, "in", "root", 1, true, false, true, false, 2, true};
        QVERIFY(request.input == "in" && request.root == "root" && request.max == 1U &&
                request.subsumption && !request.plain && request.profile && !request.activeEdges &&
                request.depth == 2U && request.expand);
        const Compilation made{nullptr, {}, {}, "a", "b", 1, 2, 3, 4, true, false, {}, {}};
        QVERIFY(made.dialect == "a" && made.output == "b" && made.types == 1 && made.rules == 2 &&
                made.lexicalEntries == 3 && made.seconds == 4 && made.stopped &&
                !made.reachedLimit);
        const Answer answer{"1", Failure{Failure::Kind::Limit, "m"}, {"a"}, {"b"}, "c", 2, 3, {}};
        QVERIFY(answer.failure->message == "m" && answer.warnings[0] == "a" &&
                answer.words[0] == "b" && answer.output == "c" && answer.edges == 2 &&
                answer.seconds == 3 && answer.profile.empty());
        const Result result{Structure{}, Tree{}, {"a"}, Location{"f", 1, 2, 3, 4, "text"}};
        QVERIFY(result.words[0] == "a" && result.source.endLine == 3);
        const Diagnosis diagnosis{answer, {Explanation{}}, true};
        QVERIFY(diagnosis.answer.hasResults() && diagnosis.ranOutOfTime);

        const SuiteItem item{"a", false, "2", "root", Location{}};
        const ItemOutcome outcome{item, Verdict::Error, answer, {"2", {{"t", "s", {}}}}, {}, true};
        QVERIFY(outcome.item.root == "root" && outcome.parse.readings[0].tree == "t" &&
                outcome.answer.count == "1" && outcome.isNew);
        SuiteTotals totals{1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
        QCOMPARE((std::vector{totals.items, totals.passed, totals.grammatical, totals.covered,
                              totals.overgenerated, totals.errors, totals.gained, totals.lost,
                              totals.changed, totals.newItems}),
                 (std::vector<std::size_t>{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}));
        totals.add(outcome);
        QCOMPARE(totals.errors, 7U);
    }

    void compiles() const {
        QVERIFY(!m_compiled.hasErrors() && m_compiled.diagnostics.empty());
        QCOMPARE(m_compiled.files, m_project.files);
        QVERIFY(!m_compiled.outline->mentions.empty());
        COMPARE_TEXT(m_compiled.hierarchy->types.at(0).name, "bot");
        const CompiledGrammar& grammar = *m_compiled.grammar;
        QCOMPARE(ruleNamesOf(grammar), (Strings{"clause", "compound"}));
        QVERIFY(hiddenBy(grammar) == Hidden{} && testItemsOf(grammar).empty() &&
                examplesOf(grammar).empty() && ownRootOf(grammar, "rook").empty());

        const std::string words = readTextFile(stored("words.pl"), 1000).text;
        const UnsavedTexts edited{{stored("words.pl"), words + "jay ---> noun.\n"}};
        QCOMPARE(recheck(m_compiled, edited, &m_stop).value().at(0).location.line, 6);
    }

    void runsASession() const {
        Session moved(m_compiled.grammar, &m_stop);
        Session session(std::move(moved));
        Strings lines;
        const ResultHandler keep = [&](const Result& result) {
            lines.push_back(lineForm(result.tree) + lineForm(result.structure));
            return true;
        };
        COMPARE_TEXT(session.run({Command::Parse, "rooks caw"}, keep).count, "1");
        QCOMPARE(lines, Strings{"(clause rooks caw)s{number:many sem:a_(does(rooks,caw))}"});

        const std::optional<Result> reading = session.reading(0);
        COMPARE_TEXT(indented(reading.value().structure, m_project.hidden), "s\nNUMBER many\n");
        VERIFY_CONTAINS(indented(reading->tree), "Plural N");
        const EdgeId noun = reading->tree.nodes.at(1).edge;
        const EdgeId verb = reading->tree.nodes.at(2).edge;
        const Structure category = session.category(noun).value();
        const Structure::NodeId meaning = category[category.roots[0].node].arcs.at(1).target;
        COMPARE_TEXT(termText(category, meaning, TermStyle{true, true, false}), "rooks");
        COMPARE_TEXT(lineForm(category, meaning), "a_(rooks)");
        QVERIFY(residueLines(session.categoryInReading(0, 1).value()).empty());
        COMPARE_TEXT(lineForm(session.tree(verb).value()), "caw");
        QCOMPARE(session.chart().edges.size(), 3U);
        QCOMPARE(std::get<std::vector<EdgeId>>(session.edgesSatisfying("v")), std::vector{verb});
        QCOMPARE(std::get<Failure>(session.edgesSatisfying("(")).kind, Failure::Kind::BadInput);
        QVERIFY(session.tryRule(0, {noun, verb}).value().mother);
        QVERIFY(session.origin(ValuePlace{0, 1, std::nullopt, 0, {"number"}}));

        session = Session(m_compiled.grammar);
        const Diagnosis diagnosis = session.explain({.input = "rook caw", .root = "s"});
        COMPARE_TEXT(nameOf(diagnosis.explanations.at(0).kind), "clash");
        COMPARE_TEXT(pathText(diagnosis.explanations[0].path), "<number>");
    }

    void runsABatch() const {
        std::string counts;
        Batch batch(m_compiled.grammar, 2, &m_stop);
        for (const Command command : {Command::Mgsat, Command::Query, Command::Generate}) {
            const Batch::Task task = [&, command](Session& session, const Batch::Turn& turn) {
                const Answer answer =
                    session.run({command, command == Command::Query ? "other(X, Y)" : "v"});
                turn.wait();
                return Batch::Delivery(
                    [&counts, text = turn.hasCome() ? answer.count : "?"] { counts += text; });
            };
            batch.add(task);
        }
        batch.finish();
        COMPARE_TEXT(counts, "122");
    }

    void debugs() const {
        Debugger debugger(m_compiled.grammar, {Command::Parse, "rooks caw"}, &m_stop);
        const Breakpoint point{stored("words.pl").string(), 5, {Port::Call}, {}, "", 1, false};
        QCOMPARE(debugger.configure(DebugSettings{{point}, {}, {StepKind::Function}}), Strings());
        debugger.setProgressHandler([] {});
        debugger.move(Move::Leap);
        const StepState state = debugger.state().value();
        QCOMPARE(state.event.location.line, 5);
        const PortNumber port = debugger.position();
        QCOMPARE(debugger.events(port, 1).at(0), state.event);
        QCOMPARE(debugger.marks(port, 1).at(0).port, Port::Call);

        while (!debugger.isAtEnd())
            debugger.move(Move::Creep);
        QVERIFY(debugger.portsSeen() > port && debugger.answer().value().hasResults());
        QCOMPARE(debugger.results().size(), 1U);
        const ChartSummary chart = debugger.chart();
        COMPARE_TEXT(lineForm(debugger.tree(0).value()), chart.edges.at(0).name);
        QVERIFY(debugger.jumpToEdge(chart.edges[0], debugger.category(0).value()));
        debugger.jumpTo(debugger.portOf(0).value() + 1);
        debugger.retract(0);
        QVERIFY(debugger.chart().edges.at(0).isRetracted);
    }

    void opensAShell() {
        OneCommand terminal;
        Shell shell(m_project.grammarSource(), Hidden{}, terminal, m_stop);
        terminal.shell = &shell;
        QVERIFY(shell.run());
        VERIFY_CONTAINS(terminal.screen, "NUMBER one");
        QCOMPARE(terminal.completions, (Strings{"rook", "rooks"}));
    }

    static void describesDialectsAndLimits() {
        for (const char* name : {"ale", "trale", "cup", "patr", "gulp", "ud"})
            QCOMPARE(std::ranges::count(dialectNames(), name), 1);
        const DialectTraits traits = traitsOfDialect("cup");
        QVERIFY(traits.title == "cu-Prolog" && traits.expandsConstraints);
        QVERIFY((DialectTraits{"title", true}).expandsConstraints);
        const Highlight comment = highlight("a. % b", "ale").back();
        QVERIFY(comment.begin == 3 && comment.end == 6 && comment.role == TextRole::Comment);

        Limits limits;
        const LimitSetting edges{"edges", "meaning", &Limits::edges};
        COMPARE_TEXT(edges.read("7", limits), "");
        COMPARE_TEXT(edges.text(limits), "7");
        const LimitSetting& first = limitSettings()[0];
        QVERIFY(first.name == "max-seconds" && !first.meaning.empty() &&
                std::get<double Limits::*>(first.member) == &Limits::seconds);
    }

    void opensTheStoredProject() const {
        const std::filesystem::path file = stored("rooks.gramwright");
        QVERIFY(isProjectFile(file));
        QVERIFY(loadProject(file) == m_project);
        QVERIFY(readProject(readTextFile(file, 1000).text, file) == m_project);

        const ScratchFolder folder;
        Project changed = m_project;
        COMPARE_TEXT(changed.setDialect("TRALE"), "");
        saveProject(changed, folder.path("new.gramwright"));
        QVERIFY(loadProject(folder.path("new.gramwright")) == changed);
    }

    void holdsToTheStoredSuiteAndBaseline() const {
        const std::vector<SuiteItem> items = loadSuite(m_project.suite);
        QCOMPARE(readSuite(readTextFile(m_project.suite, 1000).text, m_project.suite).size(), 4U);
        QVERIFY(items.at(2).accepts("2") && !items[2].accepts("1") && !items.at(3).grammatical);
        QCOMPARE(baselinePathFor(m_project.suite), stored("rooks.baseline"));
        const Baseline baseline = loadBaseline(stored("rooks.baseline"));

        Baseline now;
        const OutcomeHandler keep = [&](const ItemOutcome& outcome, const SuiteTotals& /*soFar*/) {
            QVERIFY2(outcome.verdict == Verdict::Pass && outcome.changes.empty(),
                     outcome.reason().c_str());
            now[outcome.item.sentence] = outcome.parse;
        };
        const SuiteOptions options{Request{.root = "s"}, &baseline, true, 2, &m_stop};
        QVERIFY(options.request.root == "s" && options.baseline && options.keepReadings &&
                options.jobs == 2 && options.stop);
        const SuiteTotals totals = runSuite(m_compiled.grammar, items, options, keep);
        QVERIFY(totals.passed == 4 && totals.newItems == 0);
        QVERIFY(now == baseline);

        const ScratchFolder folder;
        checkBaselineIsReplaceable(folder.path("new.baseline"));
        saveBaseline(now, folder.path("new.baseline"));
        QVERIFY(loadBaseline(folder.path("new.baseline")) == baseline);
        const ReadingChange lost = changesBetween(now.at("Rooks caw."), StoredParse{}).at(0);
        VERIFY_CONTAINS(describe(lost), "(clause rooks caw)");
        QVERIFY(firstDifference("t{f:a}", "t{f:b}") == (PathDifference{{"f"}, "a", "b"}));
        static_assert(Verdict::Rejected < Verdict::Overgenerated &&
                      Verdict::WrongCount < Verdict::Changed);
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::ReleaseTest)
#include "release_test.moc"
