#pragma once

#include "app/ide/model/workspace.h"
#include "engine/workbench/suite_run.h"

#include <QStandardItemModel>
#include <QWidget>

#include <optional>

class QCheckBox;
class QMenu;
class QProgressBar;

namespace gramwright {

class Banner;
class ElidedLabel;
class ItemList;

/// Runs the project's suite or else the grammar's own items, compares them with their baseline,
/// and records a new one.
class TestsPanel : public QWidget {
    Q_OBJECT

public:
    /// The function gives the root and the switches to parse with.
    TestsPanel(Workspace& workspace, std::function<Request()> settings, QMenu& menu);

    Worker& worker() { return m_worker; }

signals:
    /// The change is empty unless one under the item was chosen.
    void itemChosen(const gramwright::SuiteItem& item,
                    const std::optional<gramwright::ReadingChange>& change);

private:
    enum class Purpose : std::uint8_t { Check, Record };
    struct Job;

    std::vector<SuiteItem> ownItems() const;
    void listOwnItems();
    void start(Purpose purpose);
    void askForSuite(Purpose purpose);
    void launch();
    void execute(const Job& job, const Worker::Post& post);
    void addOutcomes(const std::vector<ItemOutcome>& outcomes, const SuiteTotals& totals);
    void filterFrom(int firstRow);
    void choose(const QModelIndex& index);

    Workspace& m_workspace;
    std::function<Request()> m_settings;
    std::filesystem::path m_chosenSuite; ///< For a grammar whose project names none.
    std::optional<Purpose> m_waiting;    ///< For the compiler.
    std::vector<SuiteItem> m_listed;     ///< The grammar's own, until they are first run.
    std::vector<ItemOutcome> m_outcomes;
    QStandardItemModel m_model;
    ItemList* m_list;
    Banner* m_banner;
    ElidedLabel* m_summary;
    QProgressBar* m_progress;
    QCheckBox* m_onlyFailures;
    Worker m_worker;
};

} // namespace gramwright
