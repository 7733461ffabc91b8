#include "app/ide/debugging/setup_lists.h"

#include "widgets/controls/actions.h"
#include "widgets/controls/wording.h"
#include "widgets/debugger/breakpoint_dialog.h"
#include "widgets/debugger/step_look.h"

#include <QHeaderView>

namespace gramwright {
namespace {

constexpr int stopColumn = 0;
constexpr int skipColumn = 1;

Qt::CheckState ticked(bool isTicked) {
    return isTicked ? Qt::Checked : Qt::Unchecked;
}

QStandardItem* makeTick(const QString& text, bool isTicked) {
    auto* item = new QStandardItem(text);
    item->setCheckable(true);
    item->setCheckState(ticked(isTicked));
    return item;
}

Location placeOf(const Breakpoint& breakpoint) {
    return {.file = breakpoint.file, .line = breakpoint.line, .column = 1};
}

} // namespace

BreakpointList::BreakpointList(DebugSetup& setup)
    : ItemList(tr("Click beside a line to set a breakpoint, or right-click to give it "
                  "conditions.")),
      m_setup(setup) {
    setObjectName("breakpoints");
    setAccessibleName(tr("Breakpoints"));
    m_model.setColumnCount(2);
    setModel(&m_model);
    setHeaderHidden(true);
    header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    showEntries();

    QAction* edit = makeAction(this, {"editListedBreakpoint", tr("&Conditions…")}, [this] {
        if (const auto entry = currentEntry())
            emit editingWanted(*entry);
    });
    QAction* remove =
        makeAction(this, {"removeListedBreakpoint", tr("&Remove"), QKeySequence::Delete}, [this] {
            if (const auto entry = currentEntry())
                m_setup.remove(entry->breakpoint);
        });
    remove->setShortcutContext(Qt::WidgetShortcut);
    addActions({edit, remove});
    setContextMenuPolicy(Qt::ActionsContextMenu);

    connect(&setup, &DebugSetup::changed, this, &BreakpointList::showEntries);
    connect(this, &ItemList::doubleClicked, edit, &QAction::trigger);
    connect(this, &ItemList::chosen, this, [this] {
        if (const auto entry = currentEntry())
            emit locationChosen(placeOf(entry->breakpoint));
    });
    connect(&m_model, &QStandardItemModel::itemChanged, this, [this](const QStandardItem* item) {
        if (!item->isCheckable())
            return;
        DebugSetup::Entry entry = m_setup.entries().at(static_cast<std::size_t>(item->row()));
        entry.isEnabled = item->checkState() == Qt::Checked;
        m_setup.put(entry);
    });
}

std::optional<DebugSetup::Entry> BreakpointList::currentEntry() const {
    if (!currentIndex().isValid())
        return std::nullopt;
    return m_setup.entries().at(static_cast<std::size_t>(currentIndex().row()));
}

/// The rows are reused, since this may be called from within the click on one of them.
void BreakpointList::showEntries() {
    const auto count = static_cast<int>(m_setup.entries().size());
    m_model.setRowCount(std::min(count, m_model.rowCount()));
    for (int row = 0; row < count; ++row) {
        const DebugSetup::Entry& entry = m_setup.entries()[static_cast<std::size_t>(row)];
        if (row == m_model.rowCount())
            m_model.appendRow({makeTick({}, entry.isEnabled), new QStandardItem});
        const QString condition = conditionText(entry.breakpoint);
        m_model.item(row)->setCheckState(ticked(entry.isEnabled));
        m_model.item(row)->setText(placeText(placeOf(entry.breakpoint)));
        m_model.item(row, 1)->setText(condition.isEmpty() ? entry.lineText : condition);
    }
}

LeashList::LeashList(DebugSetup& setup) : ItemList({}) {
    setObjectName("leash");
    setAccessibleName(tr("Leash"));
    m_model.setHorizontalHeaderLabels({tr("Creeping stops at"), tr("Skips all inside")});
    const DebugSettings settings = setup.settings();
    for (std::size_t index = 0; index < stepKindNames.size(); ++index) {
        const auto kind = static_cast<StepKind>(index);
        m_model.appendRow({makeTick(kindText(kind), !settings.unleashed.contains(kind)),
                           makeTick({}, settings.autoSkipped.contains(kind))});
    }
    setModel(&m_model);
    setSelectionBehavior(SelectItems);
    setAllColumnsShowFocus(false);
    header()->setSectionResizeMode(stopColumn, QHeaderView::ResizeToContents);

    addActions({makeAction(this, {"leashAll", tr("Stop at &Every Kind")},
                           [this] { leash([](StepKind) { return true; }); }),
                makeAction(this, {"leashOne", tr("Stop &Only at This Kind")}, [this] {
                    leash([row = currentIndex().row()](StepKind kind) {
                        return static_cast<int>(kind) == row;
                    });
                })});
    setContextMenuPolicy(Qt::ActionsContextMenu);
    connect(&m_model, &QStandardItemModel::itemChanged, this, [this, &setup] {
        setup.setKinds(kindsWith(stopColumn, Qt::Unchecked), kindsWith(skipColumn, Qt::Checked));
    });
}

std::set<StepKind> LeashList::kindsWith(int column, Qt::CheckState state) const {
    std::set<StepKind> kinds;
    for (int row = 0; row < m_model.rowCount(); ++row) {
        if (m_model.item(row, column)->checkState() == state)
            kinds.insert(static_cast<StepKind>(row));
    }
    return kinds;
}

void LeashList::leash(const std::function<bool(StepKind)>& stopsAt) {
    for (int row = 0; row < m_model.rowCount(); ++row)
        m_model.item(row, stopColumn)->setCheckState(ticked(stopsAt(static_cast<StepKind>(row))));
}

} // namespace gramwright
