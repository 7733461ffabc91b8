#include "widgets/tree/discriminant_list.h"

#include "widgets/controls/wording.h"
#include "widgets/style/icons.h"

#include <QHeaderView>

#include <algorithm>
#include <utility>

namespace gramwright {

DiscriminantList::DiscriminantList(QWidget* parent)
    : ItemList(tr("The constituents in which readings differ appear here."), parent) {
    setAccessibleName(tr("Differing constituents"));
    setModel(&m_model);
    setTextElideMode(Qt::ElideMiddle);
    m_model.setHorizontalHeaderLabels({tr("Category"), tr("Words"), tr("Made by"), tr("Readings")});
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(1, QHeaderView::Stretch);
    header()->setResizeContentsPrecision(50);
    connect(this, &ItemList::chosen, this, &DiscriminantList::cycle);
}

void DiscriminantList::setDiscriminants(Discriminants discriminants,
                                        std::vector<std::string> words) {
    m_discriminants = std::move(discriminants);
    m_words = std::move(words);
    refill();
}

void DiscriminantList::refill() {
    m_rows = m_discriminants.rows();
    m_model.setRowCount(0);
    const QIcon open = themedIcon("undecided");
    for (const Discriminants::Row& row : m_rows) {
        const Constituent& constituent = row.constituent;
        const QString words = spanText(m_words, constituent.from, constituent.to);
        const QString name = QString::fromStdString(constituent.name);
        auto* category = new QStandardItem(open, QString::fromStdString(constituent.label));
        if (row.wanted)
            category->setIcon(themedIcon(*row.wanted ? "pass" : "error"));
        m_model.appendRow(
            {category, new QStandardItem(words),
             new QStandardItem(name == words || name.isEmpty() ? tr("line %1").arg(constituent.line)
                                                               : name),
             new QStandardItem(QString::number(row.readings))});
    }
}

void DiscriminantList::cycle(const QModelIndex& index) {
    const Discriminants::Row row = m_rows[static_cast<std::size_t>(index.row())];
    std::optional<bool> next;
    if (row.wanted != false)
        next = !row.wanted.has_value();
    m_discriminants.choose(row.constituent, next);
    if (m_discriminants.remaining().empty()) // The other choices need this constituent.
        m_discriminants.choose(row.constituent, std::nullopt);
    refill();

    const auto moved = std::ranges::find(m_rows, row.constituent, &Discriminants::Row::constituent);
    setCurrentIndex(m_model.index(static_cast<int>(moved - m_rows.begin()), 0));
    emit narrowed();
}

} // namespace gramwright
