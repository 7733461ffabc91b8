#include "app/ide/window/main_window.h"

#include "app/ide/debugging/debug_bar.h"
#include "app/ide/debugging/debugger_panel.h"
#include "app/ide/debugging/editor_marks.h"
#include "app/ide/editing/disk_watch.h"
#include "app/ide/editing/edit_commands.h"
#include "app/ide/editing/name_commands.h"
#include "app/ide/editing/recovery.h"
#include "app/ide/frame/dialogs.h"
#include "app/ide/frame/docks.h"
#include "app/ide/model/paths.h"
#include "app/ide/panels/chart_panel.h"
#include "app/ide/panels/console_panel.h"
#include "app/ide/panels/file_list.h"
#include "app/ide/panels/outline_panel.h"
#include "app/ide/panels/search_panel.h"
#include "app/ide/panels/tests_panel.h"
#include "app/ide/panels/why_not_panel.h"
#include "app/ide/results/picture_commands.h"
#include "app/ide/results/result_panel.h"
#include "app/ide/results/types_page.h"
#include "app/ide/window/appearance.h"
#include "app/ide/window/dialect_menu.h"
#include "app/ide/window/manual_window.h"
#include "app/ide/window/project_commands.h"
#include "app/ide/window/run_bar.h"
#include "app/ide/window/status_bar.h"
#include "widgets/problems/problem_list.h"
#include "widgets/profile/profile_table.h"

#include <QApplication>
#include <QCloseEvent>
#include <QMenuBar>
#include <QSettings>

namespace gramwright {

MainWindow::MainWindow(const QStringList& paths, const QString& sentence)
    : m_workspace(paths),
      m_runner(m_workspace),
      m_debugging(m_workspace),
      m_selection(m_runner, m_debugging),
      m_menus(addMenus()),
      m_documents(new Documents(m_workspace, this)),
      m_recovery(new Recovery(m_workspace, *m_documents)),
      m_runBar(new RunBar(m_workspace, m_runner, m_menus, this)),
      m_docks(new Docks(*this, *m_menus.view)) {
    setWindowTitle(m_workspace.name() + "[*] – Gramwright");
    setContextMenuPolicy(Qt::NoContextMenu);
    setCentralWidget(m_documents);
    addToolBar(m_runBar);
    auto* dialects = new DialectMenu(m_workspace, this);
    m_menus.grammar->addMenu(dialects);
    setStatusBar(new StatusBar(m_workspace, m_runner, *m_documents, *dialects, this));
    new DiskWatch(m_workspace, *m_documents);

    connect(new ProjectCommands(m_workspace, *m_documents, m_menus),
            &ProjectCommands::grammarChosen, [](const QStringList& chosen) { open(chosen); });
    addSaveCommands(*m_documents, m_menus);
    addEditCommands(*m_documents, m_menus);
    addPanels();
    addManualCommands(*this, *m_menus.help);
    addAppearanceCommands(*this, m_menus);
    addClosingCommands();

    connect(&m_selection, &Selection::sourceChosen, m_documents, &Documents::reveal);
    connect(m_documents, &Documents::editsChanged, this,
            [this] { setWindowModified(!m_documents->modifiedEditors().isEmpty()); });

    m_workspace.compileNow();
    openFiles();
    if (sentence.isEmpty())
        m_runBar->runFirstSentence();
    else
        m_runBar->run(Command::Parse, sentence);
    m_runBar->setFocus();
}

MainWindow::~MainWindow() {
    // The parts refer to this window's members, which would otherwise go first. Nor may one part
    // hear from another while they go.
    for (QObject* part : findChildren<QObject*>())
        part->blockSignals(part->inherits("QWidget"));
    qDeleteAll(findChildren<QDockWidget*>());
    delete statusBar();
    qDeleteAll(findChildren<QToolBar*>());
    delete m_documents;
}

MainWindow* MainWindow::open(const QStringList& paths, const QString& sentence) {
    QStringList wanted;
    std::ranges::transform(paths, std::back_inserter(wanted), normalPath);
    for (QWidget* widget : QApplication::topLevelWidgets()) {
        auto* window = qobject_cast<MainWindow*>(widget);
        if (window != nullptr && window->isVisible() && window->m_workspace.paths() == wanted) {
            window->raise();
            window->activateWindow();
            return window;
        }
    }
    auto* window = new MainWindow(wanted, sentence);
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->show();
    return window;
}

Menus MainWindow::addMenus() {
    QMenuBar& bar = *menuBar();
    return {.file = bar.addMenu(tr("&File")),
            .edit = bar.addMenu(tr("&Edit")),
            .view = bar.addMenu(tr("&View")),
            .grammar = bar.addMenu(tr("&Grammar")),
            .debug = bar.addMenu(tr("&Debug")),
            .results = bar.addMenu(tr("&Results")),
            .help = bar.addMenu(tr("&Help"))};
}

void MainWindow::addPanels() {
    auto* pictures = new PictureCommands(*this);
    auto* results =
        new ResultPanel(m_workspace, m_runner, m_debugging, m_selection, *pictures, m_menus);
    connect(results, &ResultPanel::sentenceChosen, this,
            [this](const QString& sentence) { m_runBar->run(Command::Parse, sentence); });
    connect(results, &ResultPanel::locationChosen, m_documents, &Documents::reveal);
    m_docks->add(results, Qt::RightDockWidgetArea, {"results", tr("Res&ults")});
    m_docks->add(new FileList(m_workspace, *m_documents), Qt::LeftDockWidgetArea,
                 {"files", tr("&Files"), tr("Alt+1")});
    auto* outline = new OutlinePanel(m_workspace);
    m_docks->add(outline, Qt::LeftDockWidgetArea, {"outline", tr("Out&line"), tr("Alt+2")});
    connect(outline, &OutlinePanel::locationChosen, m_documents, &Documents::goTo);
    connect(outline, &OutlinePanel::typeChosen, &results->typesPage(), &TypesPage::showType);
    connect(&results->typesPage(), &TypesPage::locationChosen, m_documents, &Documents::goTo);

    addProblems();
    addWhyNot(addChart(), *results);
    addDebugger();
    addTests();
    addProfile();
    addConsole();
    addSearch();
    m_docks->restore();
    pictures->offerIn(m_menus);
}

void MainWindow::addProblems() {
    auto* problems = new ProblemList;
    QDockWidget* dock = m_docks->add(problems, Qt::BottomDockWidgetArea,
                                     {"problems", tr("&Problems"), tr("Alt+3")});
    m_menus.grammar->addAction(makeAction(problems, {"nextProblem", tr("&Next Problem"), tr("F8")},
                                          &ProblemList::chooseNext));
    connect(problems, &ProblemList::locationChosen, m_documents, &Documents::goTo);
    connect(&m_workspace, &Workspace::problemsChanged, problems, [this, problems, dock] {
        const std::vector<Diagnostic>& found = m_workspace.problems();
        problems->setProblems(found);
        dock->setWindowTitle(found.empty() ? tr("Problems")
                                           : tr("Problems (%1)").arg(found.size()));
    });
}

ChartPanel& MainWindow::addChart() {
    auto* chart = new ChartPanel(m_runner, m_debugging, m_selection);
    QDockWidget* dock =
        m_docks->add(chart, Qt::BottomDockWidgetArea, {"chart", tr("&Chart"), tr("Alt+4")});
    connect(dock, &QDockWidget::visibilityChanged, chart, &ChartPanel::setWatched);
    return *chart;
}

void MainWindow::addWhyNot(ChartPanel& chart, ResultPanel& results) {
    auto* whyNot = new WhyNotPanel(m_runner, m_selection, *m_menus.results);
    QDockWidget* dock = m_docks->add(whyNot, Qt::BottomDockWidgetArea,
                                     {"whyNot", tr("&Why Not"), tr("Alt+9"), "why"}, 2);
    m_menus.results->addActions(chart.edgeActions());
    m_menus.results->addSeparator();
    results.setWhyNotAction(findChild<QAction*>("whyNot"));
    m_runBar->addStoppable(whyNot->worker());
    connect(dock, &QDockWidget::visibilityChanged, whyNot, &WhyNotPanel::setWatched);
    connect(&chart, &ChartPanel::edgePicked, whyNot, &WhyNotPanel::pickEdge);
    connect(whyNot, &WhyNotPanel::locationChosen, m_documents, &Documents::reveal);
    connect(whyNot, &WhyNotPanel::debuggingWanted, this,
            [this](const Request& request, const Explanation& fault) {
                m_debugging.start(request, [fault](DebugRun& run) { return run.goToFault(fault); });
            });
}

void MainWindow::addDebugger() {
    addToolBar(new DebugBar(m_debugging, m_runBar->debugAction(), *m_menus.debug, this));
    auto* marks = new EditorMarks(m_workspace, *m_documents, m_debugging, *m_menus.debug);
    auto* panel = new DebuggerPanel(m_debugging, *m_menus.debug);
    m_docks->add(panel, Qt::BottomDockWidgetArea, {"debugger", tr("De&bugger"), tr("Ctrl+Shift+D")},
                 2);
    m_runBar->addStoppable(m_debugging);
    connect(panel, &DebuggerPanel::locationChosen, m_documents, &Documents::reveal);
    connect(panel, &DebuggerPanel::editingWanted, marks, &EditorMarks::edit);
    connect(m_runBar, &RunBar::runWanted, &m_debugging, &DebugSession::abort);
    connect(m_runBar, &RunBar::debuggingWanted, this,
            [this](const Request& request) { m_debugging.start(request); });
    connect(&m_debugging, &DebugSession::failed, this,
            [this](const QString& message) { showError(this, message); });
    connect(&m_debugging, &DebugSession::stateChanged, panel, [this, panel] {
        if (m_debugging.state() == DebugSession::State::Starting)
            Docks::bringForward(panel);
    });
}

void MainWindow::addTests() {
    auto* tests = new TestsPanel(
        m_workspace, [this] { return m_runBar->request(); }, *m_menus.grammar);
    m_docks->add(tests, Qt::BottomDockWidgetArea, {"tests", tr("Te&sts"), tr("Alt+5")});
    m_runBar->addStoppable(tests->worker());
    connect(tests, &TestsPanel::itemChosen, this,
            [this](const SuiteItem& item, const std::optional<ReadingChange>& change) {
                if (change)
                    m_selection.seek(change->tree, change->difference.path);
                m_runBar->run(item);
            });
}

void MainWindow::addProfile() {
    auto* table = new ProfileTable;
    QDockWidget* dock =
        m_docks->add(table, Qt::BottomDockWidgetArea, {"profile", tr("Prof&ile"), tr("Alt+6")});
    connect(dock, &QDockWidget::visibilityChanged, &m_runner, &Runner::setProfiling);
    connect(table, &ProfileTable::locationChosen, m_documents, &Documents::reveal);
    connect(&m_runner, &Runner::replaced, table,
            [this, table] { table->setProfile(m_runner.run().answer.profile); });
}

void MainWindow::addConsole() {
    auto* console = new ConsolePanel(m_workspace, m_runner);
    QDockWidget* dock =
        m_docks->add(console, Qt::BottomDockWidgetArea, {"console", tr("C&onsole"), tr("Alt+7")});
    connect(dock, &QDockWidget::visibilityChanged, console, &ConsolePanel::setWatched);
    connect(console, &ConsolePanel::fileWanted, this, [this](const QString& path) {
        if (GrammarEditor* editor = m_documents->open(path))
            editor->setFocus();
    });
    m_runBar->addStoppable(*console);
}

void MainWindow::addSearch() {
    auto* search = new SearchPanel(m_workspace, *m_documents, *m_menus.edit);
    m_docks->add(search, Qt::BottomDockWidgetArea, {"search", tr("&Search"), tr("Alt+8")});
    connect(new NameCommands(m_workspace, *m_documents, *m_menus.edit), &NameCommands::usesFound,
            search, &SearchPanel::showPlaces);
}

void MainWindow::addClosingCommands() {
    m_menus.file->addSeparator();
    m_menus.file->addAction(makeAction(
        this, {"closeWindow", tr("Close &Window"), tr("Ctrl+Shift+W")}, &MainWindow::close));
    m_menus.file->addAction(
        makeAction(this, {"quit", tr("&Quit"), tr("Ctrl+Q")}, &QApplication::closeAllWindows));
}

QString MainWindow::openFilesKey() const {
    return "grammars/" + m_workspace.key() + "/openFiles";
}

void MainWindow::openFiles() {
    for (const QString& path : QSettings().value(openFilesKey()).toStringList()) {
        if (QFileInfo::exists(path))
            m_documents->openBehind(path);
    }
    if (m_documents->current() == nullptr)
        m_documents->open(m_workspace.allFiles().front());
    m_recovery->restore();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!m_editsSettled && isWindowModified()) {
        event->ignore();
        m_documents->settleEdits(m_documents->editors(), [this] {
            m_editsSettled = true;
            close();
        });
        return;
    }
    QStringList paths;
    for (const GrammarEditor* editor : m_documents->editors())
        paths << editor->path();
    QSettings().setValue(openFilesKey(), paths);
    m_docks->store();
    m_recovery->discard();
}

} // namespace gramwright
