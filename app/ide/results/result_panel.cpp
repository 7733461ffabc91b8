#include "app/ide/results/result_panel.h"

#include "app/ide/frame/docks.h"
#include "app/ide/results/graph_page.h"
#include "app/ide/results/matrix_page.h"
#include "app/ide/results/origin_note.h"
#include "app/ide/results/picture_commands.h"
#include "app/ide/results/residue_bar.h"
#include "app/ide/results/run_message.h"
#include "app/ide/results/step_page.h"
#include "app/ide/results/tree_page.h"
#include "app/ide/results/types_page.h"
#include "widgets/controls/banner.h"
#include "widgets/controls/item_list.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/wording.h"

#include <QLabel>
#include <QStackedWidget>
#include <QTabBar>
#include <QToolButton>

namespace gramwright {

ResultPanel::ResultPanel(Workspace& workspace, Runner& runner, const DebugSession& debugging,
                         Selection& selection, const PictureCommands& pictures, const Menus& menus)
    : m_runner(runner),
      m_debugging(debugging),
      m_selection(selection),
      m_tabs(new QTabBar),
      m_pages(new QStackedWidget),
      m_banner(new Banner),
      m_position(new QLabel),
      m_previous(makeAction(this, {"previousResult", tr("&Previous"), tr("Alt+Left"), "previous"},
                            [this] { m_selection.step(false); })),
      m_next(makeAction(this, {"nextResult", tr("&Next"), tr("Alt+Right"), "next"},
                        [this] { m_selection.step(true); })),
      m_compare(makeAction(this, {"compare", tr("Pin and &Compare"), tr("Ctrl+P"), "compare"},
                           [this](bool on) { m_selection.setComparing(on); })),
      m_sentenceList(new ItemList(tr("Generated sentences appear here."))) {
    QMenu& menu = *menus.results;
    m_compare->setCheckable(true);
    menu.addActions({m_previous, m_next, m_compare});

    auto* settings = new MatrixSettings(workspace, this);
    auto* tree = new TreePage(runner, selection, *settings, menu);
    menu.addSeparator();
    auto* matrix = new MatrixPage(runner, selection, *settings, menu);
    auto* graph = new GraphPage(selection, *settings);
    auto* step = new StepPage(debugging, selection, *settings);
    auto* origin = new OriginNote(runner, selection, menu);
    auto* residue = new ResidueBar(workspace, runner, selection, menu);
    origin->offerIn(*tree->findChild<MatrixView*>("nodeMatrix"));
    origin->offerIn(*matrix->findChild<MatrixView*>("matrix"));
    m_stepPage = step;
    m_treePage = tree;
    m_matrixPage = matrix;
    m_typesPage = new TypesPage(workspace, selection);
    addPage(tree, "showTree", tr("&Tree"), *menus.view);
    addPage(matrix, "showMatrix", tr("&Matrix"), *menus.view);
    addPage(graph, "showGraph", tr("&Graph"), *menus.view);
    addPage(m_typesPage, "showTypes", tr("T&ypes"), *menus.view);
    m_showStep = addPage(step, "showStep", tr("Step"), *menus.view);
    m_showStep->setEnabled(false);
    m_tabs->setTabVisible(m_pages->indexOf(step), false);
    m_pages->addWidget(m_sentenceList);
    const QList<QAction*> folds = makeFoldCommands(*graph);
    menu.addActions(folds);
    menu.addSeparator();

    m_banner->setObjectName("runMessage");
    m_position->setObjectName("position");
    m_sentenceList->setObjectName("sentences");
    m_sentenceList->setHeaderHidden(true);
    m_sentenceList->setModel(&m_sentences);
    m_tabs->setObjectName("pages");
    m_tabs->setExpanding(false);
    m_tabs->setUsesScrollButtons(false);
    m_tabs->setFocusPolicy(Qt::NoFocus);
    const auto button = [this](QAction* action) { return makeButton(action, this); };
    QWidget* head = makeStrip({m_tabs, nullptr, button(m_previous), m_position, button(m_next),
                               button(tree->narrowAction()), button(m_compare),
                               button(pictures.exportAction())});
    head->layout()->setContentsMargins(0, 0, 2, 0);
    head->layout()->setSpacing(0);
    QVBoxLayout* column = stackIn(this, {head, m_banner, m_pages});
    column->addWidget(residue);
    column->addWidget(origin);
    for (PictureView* view : findChildren<PictureView*>()) {
        if (qobject_cast<MatrixView*>(view) != nullptr || qobject_cast<GraphView*>(view) != nullptr)
            view->addActions(folds);
    }
    showPosition();

    connect(m_tabs, &QTabBar::currentChanged, m_pages, &QStackedWidget::setCurrentIndex);
    const auto showFailure = [this](const QString& message) {
        m_banner->setMessage(tr("That could not be shown: %1.").arg(message), Severity::Error);
        m_banner->setOffer(nullptr);
    };
    connect(&runner, &Runner::questionFailed, this, showFailure);
    connect(&debugging, &DebugSession::questionFailed, this, showFailure);
    connect(matrix, &MatrixPage::wanted, this, [this] { showPage(m_matrixPage); });
    connect(tree->narrowAction(), &QAction::triggered, this, [this] { showPage(m_treePage); });
    connect(&runner, &Runner::replaced, this, [this] { choosePageFor(m_runner.run()); });
    connect(&runner, &Runner::advanced, this, &ResultPanel::showSentences);
    connect(&runner, &Runner::advanced, this, &ResultPanel::showPosition);
    connect(&runner, &Runner::stateChanged, this, &ResultPanel::showState);
    connect(&debugging, &DebugSession::stateChanged, this, &ResultPanel::showDebugging);
    connect(&debugging, &DebugSession::stopped, this, &ResultPanel::showState);
    connect(step, &StepPage::locationChosen, this, &ResultPanel::locationChosen);
    connect(origin, &OriginNote::locationChosen, this, &ResultPanel::locationChosen);
    connect(m_tabs, &QTabBar::tabBarClicked, this, [this] { m_pageToReturnTo = nullptr; });
    connect(&selection, &Selection::structureChosen, this, [this] {
        if (m_pages->currentWidget() == m_treePage)
            turnAsideTo(m_matrixPage);
    });
    connect(&selection, &Selection::treeChanged, this, [this] {
        if (m_selection.current().edge() && !m_debugging.isActive())
            turnBack();
    });
    connect(&selection, &Selection::changed, this, &ResultPanel::showPosition);
    connect(&selection, &Selection::changed, this, &ResultPanel::showState);
    connect(&selection, &Selection::pathWanted, this, [this](const std::vector<std::string>& path) {
        for (MatrixView* view : findChildren<MatrixView*>())
            view->goToPath(path);
    });
    connect(m_sentenceList, &ItemList::chosen, this,
            [this](const QModelIndex& row) { emit sentenceChosen(row.data().toString()); });
}

QAction* ResultPanel::addPage(QWidget* page, const char* name, const QString& title, QMenu& menu) {
    m_pages->addWidget(page);
    m_tabs->addTab(QString(title).remove('&'));
    QAction* action =
        makeAction(this, {name, title, tr("Ctrl+%1").arg(m_tabs->count())}, [this, page] {
            showPage(page);
            page->setFocus();
        });
    menu.addAction(action);
    return action;
}

QList<QAction*> ResultPanel::makeFoldCommands(GraphPage& graph) {
    const auto fold = [this, &graph](bool unfold) {
        if (graph.isVisible())
            unfold ? graph.unfoldAll() : graph.foldToOverview();
        if (m_typesPage->isVisible())
            unfold ? m_typesPage->unfoldAll() : m_typesPage->foldToOverview();
        for (MatrixView* view : m_pages->currentWidget()->findChildren<MatrixView*>())
            unfold ? view->unfoldAll() : view->foldToOverview();
    };
    return {makeAction(this, {"unfoldAll", tr("&Unfold All"), tr("Ctrl+Alt+U"), "unfold"},
                       [fold] { fold(true); }),
            makeAction(this, {"foldAll", tr("Fold to an &Overview"), tr("Ctrl+Alt+O"), "fold"},
                       [fold] { fold(false); })};
}

void ResultPanel::showPage(QWidget* page) {
    Docks::bringForward(this);
    m_tabs->setCurrentIndex(m_pages->indexOf(page));
    m_pageToReturnTo = nullptr;
}

void ResultPanel::turnAsideTo(QWidget* page) {
    QWidget* left = m_pageToReturnTo != nullptr ? m_pageToReturnTo : m_pages->currentWidget();
    showPage(page);
    m_pageToReturnTo = left;
}

void ResultPanel::turnBack() {
    if (m_pageToReturnTo != nullptr)
        showPage(m_pageToReturnTo);
}

void ResultPanel::showDebugging() {
    const bool isActive = m_debugging.isActive();
    if (m_showStep->isEnabled() != isActive) {
        m_showStep->setEnabled(isActive);
        if (!isActive && m_pages->currentWidget() == m_stepPage)
            showPage(m_pageToReturnTo != nullptr ? m_pageToReturnTo : m_treePage);
        m_tabs->setTabVisible(m_pages->indexOf(m_stepPage), isActive);
        m_tabs->updateGeometry(); // Qt does not make room for the tab by itself.
        if (isActive)
            turnAsideTo(m_stepPage);
    }
    showState();
}

/// Only another command turns the page: a run that is repeated after an edit leaves it alone.
void ResultPanel::choosePageFor(const RunRecord& run) {
    const Command command = run.request.command;
    m_sentences.setStringList({});
    if (std::exchange(m_lastCommand, command) == command)
        return;
    if (command == Command::Generate) {
        m_tabs->addTab(tr("Sentences"));
        showPage(m_sentenceList);
    } else {
        m_tabs->removeTab(m_pages->indexOf(m_sentenceList));
        showPage(command == Command::Parse ? m_treePage : m_matrixPage);
    }
}

void ResultPanel::showSentences() {
    const RunRecord& run = m_runner.run();
    if (run.request.command != Command::Generate)
        return;
    for (int row = m_sentences.rowCount(); row < std::ssize(run.results); ++row) {
        const std::vector<std::string>& words = run.results[row]->words;
        m_sentences.insertRow(row);
        m_sentences.setData(m_sentences.index(row),
                            spanText(words, 0, static_cast<int>(words.size())));
    }
}

void ResultPanel::showState() {
    const bool isDebugging = m_debugging.isActive();
    const RunMessage message = isDebugging ? messageFor(m_debugging) : messageFor(m_runner.run());
    const bool isStale = isDebugging ? m_debugging.isStale() : m_runner.isStale();
    m_banner->setMessage(message.text, message.severity);
    m_banner->setOffer(!isDebugging && m_runner.run().lacksReading() ? m_whyNot : nullptr);
    for (PictureView* view : findChildren<PictureView*>())
        view->setStale(isStale && !m_typesPage->isAncestorOf(view));
    m_sentenceList->setEnabled(!m_runner.isStale());
    showPosition();
}

void ResultPanel::showPosition() {
    const std::uint64_t count = m_selection.count();
    const std::optional<std::uint64_t> position = m_selection.position();
    const Request& request =
        m_debugging.isActive() ? m_debugging.request() : m_runner.run().request;
    const bool isListed = request.command == Command::Generate;
    const QString total = count > 999'999 ? tr("many") : QString::number(count);
    m_position->setText(tr("%1 of %2").arg(position ? QString::number(*position + 1) : "–", total));
    m_position->setVisible(count > 0 && !isListed);
    for (QAction* action : {m_previous, m_next})
        action->setEnabled(count > (position ? 1 : 0) && !isListed);
    m_compare->setChecked(m_selection.pinned().has_value());
    m_compare->setEnabled(m_compare->isChecked() || m_selection.current().structure != nullptr);
}

} // namespace gramwright
