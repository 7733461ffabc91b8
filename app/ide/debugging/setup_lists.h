#pragma once

#include "app/ide/model/debug_setup.h"
#include "engine/text/diagnostic.h"
#include "widgets/controls/item_list.h"

#include <QStandardItemModel>

namespace gramwright {

/// The breakpoints with their conditions. A tick turns one on or off, and Delete removes it.
class BreakpointList : public ItemList {
    Q_OBJECT

public:
    explicit BreakpointList(DebugSetup& setup);

signals:
    void locationChosen(const gramwright::Location& location);
    void editingWanted(const gramwright::DebugSetup::Entry& entry);

private:
    std::optional<DebugSetup::Entry> currentEntry() const;
    void showEntries();

    DebugSetup& m_setup;
    QStandardItemModel m_model;
};

/// For each kind of step, whether creeping stops at it, and whether it is skipped as a whole.
class LeashList : public ItemList {
    Q_OBJECT

public:
    explicit LeashList(DebugSetup& setup);

private:
    std::set<StepKind> kindsWith(int column, Qt::CheckState state) const;
    void leash(const std::function<bool(StepKind)>& stopsAt);

    QStandardItemModel m_model;
};

} // namespace gramwright
