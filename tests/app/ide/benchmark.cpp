// Measures how quickly the window answers: `ide_benchmark [GRAMMAR...]`. The grammar, by default
// the English sample, is the one that is edited. docs/ide.md has the figures.

#include "tests/app/ide/driver.h"
#include "tests/app/ide/grammars.h"
#include "tests/support/large_lexicon.h"
#include "widgets/chart/chart_view.h"
#include "widgets/style/flat_style.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QProcess>
#include <QScrollBar>
#include <fmt/format.h>

#include <algorithm>

namespace gramwright {
namespace {

/// Parsing "spin" tries 2^40 choices, and never goes deep.
constexpr std::string_view searchingGrammar = R"(bot sub [a, b, c].
two if true.
two if true.
five if two, two, two, two, two.
stuck rule b ===> cat> a, goal> (five, five, five, five, five, five, five, five), cat> c.
spin ---> a.
)";

double millisecondsOn(const QElapsedTimer& clock) {
    return static_cast<double>(clock.nsecsElapsed()) / 1e6;
}

/// The longest time for which the event loop could not serve a timer.
class StallMeter {
public:
    StallMeter() {
        m_timer.setTimerType(Qt::PreciseTimer);
        m_timer.callOnTimeout([this] {
            m_longest = std::max(m_longest, millisecondsOn(m_clock));
            m_clock.start();
        });
        m_timer.start(1);
        m_clock.start();
    }

    double longest() const {
        QTest::qWait(50); // For painting that is still to come.
        return m_longest;
    }

private:
    QTimer m_timer;
    QElapsedTimer m_clock;
    double m_longest = 0;
};

void report(std::string_view what, double milliseconds) {
    fmt::print("{:8.1f} ms  {}\n", milliseconds, what);
}

double median(const std::function<double()>& measure) {
    std::vector<double> times(7);
    std::ranges::generate(times, measure);
    std::ranges::sort(times);
    return times[times.size() / 2];
}

void scrollThrough(PictureView& view) {
    constexpr int steps = 40;
    for (int step = 0; step <= steps; ++step) {
        view.verticalScrollBar()->setValue(view.verticalScrollBar()->maximum() * step / steps);
        QTest::qWait(5);
    }
}

void drawFirstTree() {
    Driver ide;
    ide.openExample("english");
    ide.tree().viewport()->repaint();
}

void measureStart() {
    report("from starting a process to a drawn tree, and its exit", median([] {
               QElapsedTimer clock;
               clock.start();
               QProcess::execute(QApplication::applicationFilePath(), {"--first-tree"});
               return millisecondsOn(clock);
           }));
}

void measureEditing(const QStringList& grammar) {
    Driver ide;
    grammar.isEmpty() ? ide.openExample("english") : ide.open(grammar);
    Workspace& workspace = ide.window().workspace();
    ide.editor().setFocus();
    const StallMeter stalls;
    const double time = median([&] {
        ide.type(" ");
        QEventLoop untilListed;
        QObject::connect(&workspace, &Workspace::compiled, &untilListed, &QEventLoop::quit);
        QElapsedTimer clock;
        clock.start();
        workspace.hurry();
        untilListed.exec();
        return millisecondsOn(clock);
    });
    report(fmt::format("from the pause to fresh problems, with {} entries",
                       workspace.compilation().lexicalEntries),
           time);
    ide.settle();
    report("longest stall while typing and compiling", stalls.longest());
}

/// An edit comes every second, so each must also end the compilation of the one before.
void measureLargeLexicon() {
    constexpr int entries = 100'000;
    Driver ide;
    ide.openGrammar(largeLexicon(entries));
    Workspace& workspace = ide.window().workspace();
    ide.editor().setFocus();
    ide.select("@noun(a_ noun500)");
    const double time = median([&] {
        ide.type("x");
        QEventLoop untilListed;
        QObject::connect(&workspace, &Workspace::problemsChanged, &untilListed, &QEventLoop::quit);
        QElapsedTimer clock;
        clock.start();
        workspace.hurry();
        untilListed.exec();
        const double taken = millisecondsOn(clock);
        if (workspace.problems().size() != 1)
            throw std::runtime_error("the edit has not given one problem");
        QTest::qWait(1000);
        return taken;
    });
    report(fmt::format("from the pause to the problem in one of {} entries", entries), time);
}

void measureRunaway() {
    Driver ide;
    ide.openGrammar(endlessGrammar);
    const StallMeter stalls;
    ide.window().runner().start({.input = "spin"});
    QTest::qWait(2000);

    QEventLoop untilStopped;
    QObject::connect(&ide.window().runner(), &Runner::replaced, &untilStopped, &QEventLoop::quit);
    QElapsedTimer clock;
    clock.start();
    ide.trigger("stop");
    if (ide.window().runner().isRunning())
        untilStopped.exec();
    report("from Stop to the end of a runaway parse", millisecondsOn(clock));
    report("longest stall during a runaway parse", stalls.longest());
}

/// From a command to the moment when the debugger's next stop has been drawn.
double timeOfMove(const Driver& ide, const std::function<void()>& command) {
    QEventLoop untilStopped;
    QObject::connect(&ide.window().debugging(), &DebugSession::stopped, &untilStopped,
                     &QEventLoop::quit);
    QElapsedTimer clock;
    clock.start();
    command();
    untilStopped.exec();
    QApplication::processEvents();
    return millisecondsOn(clock);
}

void measureTrace(std::string_view shape, std::string_view grammar) {
    constexpr std::uint32_t steps = 1'000'000;
    Driver ide;
    ide.openGrammar(grammar);
    ide.debug("parse", "spin");
    DebugSession& session = ide.window().debugging();
    const auto timeOf = [&](const char* action) {
        return timeOfMove(ide, [&] { ide.find<QAction>(action).trigger(); });
    };

    const StallMeter stalls;
    double longestStop = 0;
    std::uint32_t furthest = 0;
    while (furthest < steps) {
        ide.trigger("leap");
        QTest::qWait(1000);
        longestStop = std::max(longestStop, timeOf("stop"));
        furthest = std::max(furthest, ide.step().event.step);
    }
    const PortNumber ports = session.lastStop()->portsSeen;
    double longestBack = 0;
    for (PortNumber tenth = 10; tenth > 0; --tenth) {
        timeOfMove(ide, [&] { session.jumpTo(ports / 10 * tenth - 1); });
        longestBack = std::max(longestBack, timeOf("back"));
    }
    report(fmt::format("longest stall in a {} trace of {} steps, {} ports", shape, furthest, ports),
           stalls.longest());
    report("longest time from Stop to the drawn step there", longestStop);
    report("longest step back there", longestBack);
}

void measureChart() {
    QStringList kinds;
    for (int kind = 0; kind < 100; ++kind)
        kinds << QString("t%1").arg(kind);
    Driver ide;
    ide.openGrammar(QString("bot sub [t, w]. t sub [%1]. a ---> (w; %2).\n"
                            "grow rule (t, X) ===> cat> (t, X), cat> w.\n")
                        .arg(kinds.join(", "), kinds.join("; "))
                        .toStdString());
    ide.trigger("chart");
    auto& view = ide.find<ChartView>();

    const StallMeter stalls;
    ide.window().runner().start({.input = QString("a ").repeated(45).toStdString()});
    Driver::waitUntil("the chart", [&] { return !view.picture().isEmpty(); });
    scrollThrough(view);
    Driver::click(view, view.chartLayout()->bars.front().box);
    ide.settle();
    report(fmt::format("longest stall showing and scrolling a chart of {} edges",
                       view.chartLayout()->edgesShown),
           stalls.longest());
}

void measureMatrix() {
    Driver ide;
    ide.openGrammar(
        QString("bot sub [list, pair, value]. value sub [x, y]. pair intro [a:value, b:value].\n"
                "list sub [e_list, ne_list]. ne_list intro [hd:bot, tl:list].\n"
                "long ---> [%1x].\n")
            .arg(QString("(a:x, b:y), ").repeated(1250))
            .toStdString());
    auto& view = ide.find<MatrixView>("matrix");

    const StallMeter stalls;
    ide.run("lex", "long");
    ide.trigger("unfoldAll");
    scrollThrough(view);
    report(fmt::format("longest stall unfolding and scrolling a matrix of {} nodes",
                       view.structure()->nodes.size()),
           stalls.longest());
}

} // namespace
} // namespace gramwright

int main(int argc, char** argv) try {
    using namespace gramwright;
    const QApplication application(argc, argv);
    applyTheme(Theme::Light);
    const QStringList arguments = QApplication::arguments().mid(1);
    if (arguments == QStringList{"--first-tree"}) {
        drawFirstTree();
        return 0;
    }
    measureStart();
    measureEditing(arguments);
    measureLargeLexicon();
    measureRunaway();
    measureTrace("wide", searchingGrammar);
    measureTrace("deep", endlessGrammar);
    measureChart();
    measureMatrix();
    return 0;
} catch (const std::exception& error) {
    qCritical("%s", error.what());
    return 1;
}
