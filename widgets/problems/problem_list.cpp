#include "widgets/problems/problem_list.h"

#include "widgets/controls/wording.h"
#include "widgets/style/icons.h"

#include <QHeaderView>

#include <algorithm>
#include <span>

namespace gramwright {
namespace {

/// A file that is no grammar at all has an error on every line; more would only stall the window.
constexpr std::size_t mostRows = 200;

} // namespace

ProblemList::ProblemList(QWidget* parent)
    : ItemList(tr("No problems. Errors and warnings appear here as you type."), parent) {
    setAccessibleName(tr("Problems"));
    m_model.setColumnCount(2);
    setModel(&m_model);
    setHeaderHidden(true);
    setItemsExpandable(false);
    setUniformRowHeights(false);
    setWordWrap(true);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    connect(header(), &QHeaderView::sectionResized, this,
            [this] { scheduleDelayedItemsLayout(); }); // Messages wrap anew.
    connect(this, &ItemList::chosen, this, [this](const QModelIndex& index) {
        emit locationChosen(m_locations[index.siblingAtColumn(0).data(Qt::UserRole).toULongLong()]);
    });
}

void ProblemList::setProblems(std::vector<Diagnostic> problems) {
    m_model.setRowCount(0);
    m_locations.clear();
    std::ranges::stable_sort(problems, {}, &Diagnostic::severity);

    const QIcon errorIcon = themedIcon("error");
    const QIcon warningIcon = themedIcon("warning");
    const std::size_t shown = std::min(problems.size(), mostRows);
    QStandardItem& top = *m_model.invisibleRootItem();
    for (const Diagnostic& problem : std::span(problems).first(shown)) {
        QStandardItem* row = addRow(top, problem.location, QString::fromStdString(problem.message));
        row->setIcon(problem.severity == Severity::Error ? errorIcon : warningIcon);
        for (const Note& note : problem.notes)
            addRow(*row, note.location, QString::fromStdString(note.message));
    }
    if (shown < problems.size())
        addRow(top, problems[shown].location, tr("… and %1 more").arg(problems.size() - shown));
    expandAll();
}

QStandardItem* ProblemList::addRow(QStandardItem& parent, const Location& location,
                                   const QString& message) {
    auto* row = new QStandardItem(message);
    row->setData(qulonglong{m_locations.size()}, Qt::UserRole);
    m_locations.push_back(location);
    parent.appendRow({row, new QStandardItem(placeText(location))});
    return row;
}

void ProblemList::chooseNext() {
    if (m_model.rowCount() == 0)
        return;
    const QModelIndex next = indexBelow(currentIndex());
    setCurrentIndex(next.isValid() ? next : m_model.index(0, 0));
    emit chosen(currentIndex());
}

} // namespace gramwright
