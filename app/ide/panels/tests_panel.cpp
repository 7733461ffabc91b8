#include "app/ide/panels/tests_panel.h"

#include "app/ide/frame/dialogs.h"
#include "app/ide/frame/docks.h"
#include "app/ide/model/paths.h"
#include "widgets/controls/banner.h"
#include "widgets/controls/elided_label.h"
#include "widgets/controls/item_list.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/wording.h"
#include "widgets/style/icons.h"

#include <QCheckBox>
#include <QElapsedTimer>
#include <QHeaderView>
#include <QMenu>
#include <QProgressBar>
#include <QThread>
#include <QToolButton>

#include <span>

namespace gramwright {
namespace {

QString summaryOf(const SuiteTotals& totals) {
    QString text = TestsPanel::tr("%1 of %2 pass  ·  coverage %3/%4  ·  overgeneration %5/%6")
                       .arg(totals.passed)
                       .arg(totals.items)
                       .arg(totals.covered)
                       .arg(totals.grammatical)
                       .arg(totals.overgenerated)
                       .arg(totals.starred());
    if (totals.passedByUnknownWord > 0)
        text += TestsPanel::tr("  ·  %1 only by an unknown word").arg(totals.passedByUnknownWord);
    if (totals.doubtful > 0)
        text +=
            TestsPanel::tr("  ·  doubtful %1/%2").arg(totals.doubtfulCovered).arg(totals.doubtful);
    if (totals.gained + totals.lost + totals.changed > 0) {
        text += TestsPanel::tr("  ·  %1 gained, %2 lost, %3 changed")
                    .arg(totals.gained)
                    .arg(totals.lost)
                    .arg(totals.changed);
    }
    return text;
}

QString textOf(const SuiteItem& item) {
    return QString::fromStdString(itemTitle(item));
}

/// The first few, a line for each.
QStringList linesOf(const std::vector<Diagnostic>& warnings) {
    constexpr std::size_t mostShown = 3;
    QStringList lines;
    for (const Diagnostic& warning :
         std::span(warnings).first(std::min(warnings.size(), mostShown)))
        lines << placeText(warning.location) + ": " + QString::fromStdString(warning.message);
    if (warnings.size() > mostShown)
        lines << TestsPanel::tr("… and %1 more").arg(warnings.size() - mostShown);
    return lines;
}

} // namespace

struct TestsPanel::Job {
    Purpose purpose = Purpose::Check;
    std::filesystem::path suite; ///< Empty to run the grammar's own items.
    Suite ownItems;
    std::optional<std::string> unsavedText;
    std::shared_ptr<const CompiledGrammar> grammar;
    Request request;
};

TestsPanel::TestsPanel(Workspace& workspace, std::function<Request()> settings, QMenu& menu)
    : m_workspace(workspace),
      m_settings(std::move(settings)),
      m_list(new ItemList(tr("Run the suite to see a verdict for each of its sentences."))),
      m_banner(new Banner),
      m_summary(new ElidedLabel),
      m_progress(new QProgressBar),
      m_onlyFailures(new QCheckBox(tr("Only failures"))) {
    QAction* run = makeAction(this, {"runSuite", tr("Run &Test Suite"), tr("Ctrl+T"), "run"},
                              [this] { start(Purpose::Check); });
    QAction* record = makeAction(this, {"recordBaseline", tr("Record Base&line"), {}, "record"},
                                 [this] { start(Purpose::Record); });
    menu.addActions({run, record});

    m_summary->setObjectName("suiteSummary");
    m_banner->setObjectName("suiteMessage");
    m_progress->setFixedWidth(120);
    m_progress->hide();
    m_list->setObjectName("verdicts");
    m_list->setModel(&m_model);
    m_list->setHeaderHidden(true);
    m_model.setColumnCount(2);
    m_list->header()->setSectionResizeMode(QHeaderView::Stretch);
    setFocusProxy(m_list);
    stackIn(this, {makeStrip({makeButton(run, this), makeButton(record, this), m_progress,
                              m_summary, m_onlyFailures}),
                   m_banner, m_list});

    connect(m_onlyFailures, &QCheckBox::toggled, this, [this] { filterFrom(0); });
    connect(m_list, &ItemList::chosen, this, &TestsPanel::choose);
    connect(&workspace, &Workspace::compiled, this, &TestsPanel::listOwnItems);
    connect(&workspace, &Workspace::compiled, this, &TestsPanel::launch);
    connect(&workspace, &Workspace::changed, this, [this] {
        if (!m_outcomes.empty() || m_worker.isBusy())
            m_banner->setMessage(tr("These verdicts are older than the text."));
    });
    connect(&m_worker, &Worker::busyChanged, this,
            [this] { m_progress->setVisible(m_worker.isBusy()); });
    connect(&m_worker, &Worker::failed, this,
            [this](const QString& message) { m_banner->setMessage(message, Severity::Error); });
}

/// None if a suite takes their place.
std::vector<SuiteItem> TestsPanel::ownItems() const {
    const auto& grammar = m_workspace.compilation().grammar;
    const bool hasSuite = !m_workspace.project().suite.empty() || !m_chosenSuite.empty();
    return grammar && !hasSuite ? testItemsOf(*grammar) : std::vector<SuiteItem>();
}

void TestsPanel::listOwnItems() {
    if (!m_outcomes.empty() || m_worker.isBusy())
        return;
    m_listed = ownItems();
    m_model.setRowCount(0);
    const QIcon undecided = themedIcon("undecided");
    for (const SuiteItem& item : m_listed)
        m_model.appendRow(new QStandardItem(undecided, textOf(item)));
    m_summary->setText(m_listed.empty()
                           ? QString()
                           : tr("%1 of the grammar's own, not yet run")
                                 .arg(counted(m_listed.size(), tr("test item"), tr("test items"))));
}

void TestsPanel::start(Purpose purpose) {
    Docks::bringForward(this);
    m_waiting = purpose;
    m_workspace.hurry();
    launch();
}

void TestsPanel::askForSuite(Purpose purpose) {
    const FileQuestion question{tr("Choose a Test Suite"),
                                QFileInfo(m_workspace.paths().front()).path(),
                                {tr("Suites (*.suite)"), tr("All (*)")}};
    askForFiles(this, question, [this, purpose](const QStringList& paths) {
        m_chosenSuite = toPath(normalPath(paths.front()));
        start(purpose);
    });
}

void TestsPanel::launch() {
    if (!m_waiting || !m_workspace.isCurrent())
        return;
    const std::filesystem::path& named = m_workspace.project().suite;
    Job job{.purpose = *std::exchange(m_waiting, std::nullopt),
            .suite = named.empty() ? m_chosenSuite : named,
            .grammar = m_workspace.compilation().grammar,
            .request = m_settings()};
    if (job.grammar)
        job.ownItems = {m_workspace.project().files.back(), testItemsOf(*job.grammar)};
    if (job.suite.empty() && job.grammar && job.ownItems.items.empty())
        return askForSuite(job.purpose);
    if (const auto edited = m_workspace.unsavedText().extract(job.suite))
        job.unsavedText = edited.mapped();

    const bool hasErrors = m_workspace.errorCount() > 0;
    if (!job.grammar || (hasErrors && job.purpose == Purpose::Record)) {
        m_banner->setMessage(tr("Mend the grammar's errors first."), Severity::Error);
        return;
    }
    m_banner->setMessage(hasErrors ? tr("The clauses that have errors were left out.") : QString());
    m_listed.clear();
    m_outcomes.clear();
    m_model.setRowCount(0);
    m_summary->clear();
    m_progress->reset();
    m_worker.request([this, job](const Worker::Post& post) { execute(job, post); });
}

void TestsPanel::execute(const Job& job, const Worker::Post& post) {
    constexpr int millisecondsPerBatch = 30;
    const Suite suite =
        job.suite.empty() ? job.ownItems : openSuite(job.suite, *job.grammar, job.unsavedText);
    const std::vector<SuiteItem>& items = suite.items;
    post([this, count = static_cast<int>(items.size())] { m_progress->setMaximum(count); });

    const bool records = job.purpose == Purpose::Record;
    const std::filesystem::path baselinePath = findBaseline(suite, job.ownItems);
    const bool compares = !records && std::filesystem::exists(baselinePath);
    if (records)
        checkMayRecord(suite, job.ownItems, baselinePath);
    Baseline baseline = compares ? loadBaseline(baselinePath) : Baseline();
    const SuiteOptions options{
        .request = job.request,
        .baseline = compares ? &baseline : nullptr,
        .keepReadings = records,
        .jobs = static_cast<std::size_t>(std::max(1, QThread::idealThreadCount() - 1)),
        .stop = m_worker.stopFlag()};

    std::vector<ItemOutcome> batch;
    QElapsedTimer sinceBatch;
    sinceBatch.start();
    const auto handOver = [&](const SuiteTotals& totals) {
        post(
            [this, outcomes = std::exchange(batch, {}), totals] { addOutcomes(outcomes, totals); });
        sinceBatch.restart();
    };
    const SuiteTotals totals =
        runSuite(job.grammar, items, options, [&](ItemOutcome outcome, const SuiteTotals& soFar) {
            StoredParse parse = std::exchange(outcome.parse, {});
            if (records)
                baseline[outcome.item.sentence] = std::move(parse);
            batch.push_back(std::move(outcome));
            if (sinceBatch.hasExpired(millisecondsPerBatch))
                handOver(soFar);
        });
    handOver(totals);

    QString message;
    if (totals.items < items.size()) {
        message = tr("Stopped after %1 of %2 sentences.").arg(totals.items).arg(items.size());
    } else if (records && totals.errors > 0) {
        message = tr("Nothing was recorded, because some sentences could not be run.");
    } else if (records) {
        saveBaseline(baseline, baselinePath, suite.path);
        message = tr("Recorded %1.").arg(fileNameOf(fromPath(baselinePath)));
    }
    message = (QStringList(message) + linesOf(suite.warnings)).join('\n').trimmed();
    if (!message.isEmpty())
        post([this, message] { m_banner->setMessage(message); });
}

void TestsPanel::addOutcomes(const std::vector<ItemOutcome>& outcomes, const SuiteTotals& totals) {
    const QIcon pass = themedIcon("pass");
    const QIcon changed = themedIcon("warning");
    const QIcon failure = themedIcon("error");
    const int firstRow = m_model.rowCount();
    for (const ItemOutcome& outcome : outcomes) {
        auto* row = new QStandardItem(textOf(outcome.item));
        row->setIcon(outcome.verdict == Verdict::Changed ? changed : failure);
        if (outcome.verdict == Verdict::Pass)
            row->setIcon(outcome.passesByUnknownWord ? changed : pass);
        for (const ReadingChange& change : outcome.changes)
            row->appendRow(new QStandardItem(QString::fromStdString(describe(change))));
        m_model.appendRow({row, new QStandardItem(QString::fromStdString(outcome.reason()) +
                                                  (outcome.isNew ? tr(" (new)") : ""))});
        for (int change = 0; change < row->rowCount(); ++change)
            m_list->setFirstColumnSpanned(change, row->index(), true);
        if (row->hasChildren())
            m_list->expand(row->index());
        m_outcomes.push_back(outcome);
    }
    if (m_onlyFailures->isChecked())
        filterFrom(firstRow);
    m_progress->setValue(static_cast<int>(totals.items));
    m_summary->setText(summaryOf(totals));
}

void TestsPanel::filterFrom(int firstRow) {
    for (int row = firstRow; row < std::ssize(m_outcomes); ++row) {
        m_list->setRowHidden(
            row, {}, m_onlyFailures->isChecked() && m_outcomes[row].verdict == Verdict::Pass);
    }
}

void TestsPanel::choose(const QModelIndex& index) {
    if (!m_listed.empty())
        return emit itemChosen(m_listed[index.row()], std::nullopt);
    const QModelIndex parent = index.parent();
    const ItemOutcome& outcome = m_outcomes[parent.isValid() ? parent.row() : index.row()];
    emit itemChosen(outcome.item,
                    parent.isValid() ? std::optional(outcome.changes[index.row()]) : std::nullopt);
}

} // namespace gramwright
