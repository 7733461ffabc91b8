#include "widgets/profile/profile_table.h"

#include "widgets/controls/wording.h"
#include "widgets/style/theme.h"

#include <QHeaderView>
#include <QLocale>
#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>
#include <array>

namespace gramwright {
namespace {

constexpr int sortRole = Qt::UserRole;
constexpr int shareRole = Qt::UserRole + 1; ///< Of the column's greatest figure.
constexpr int ruleRole = Qt::UserRole + 2;
constexpr int timeColumn = 4;

class BarDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        QRectF bar = QRectF(option.rect).adjusted(8, 2, 0, -2);
        bar.setLeft(bar.right() - bar.width() * index.data(shareRole).toDouble());
        QColor tint = color(Ink::Accent, themeOf(option.palette));
        tint.setAlpha(56);
        painter->fillRect(bar, tint);
    }
};

std::array<double, timeColumn> figuresOf(const RuleProfile& rule) {
    return {static_cast<double>(rule.attempts), static_cast<double>(rule.failures),
            static_cast<double>(rule.edges), rule.seconds};
}

} // namespace

ProfileTable::ProfileTable(QWidget* parent)
    : ItemList(tr("Parse a sentence to see what each rule costs."), parent) {
    setAccessibleName(tr("Profile"));
    m_model.setHorizontalHeaderLabels(
        {tr("Rule"), tr("Attempts"), tr("Failures"), tr("Edges"), tr("Time")});
    for (int column = 1; column <= timeColumn; ++column)
        m_model.horizontalHeaderItem(column)->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
    m_model.setSortRole(sortRole);
    setModel(&m_model);
    setItemDelegate(new BarDelegate(this));
    setSortingEnabled(true);
    sortByColumn(timeColumn, Qt::DescendingOrder);
    header()->setSectionResizeMode(QHeaderView::Stretch);
    header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    connect(this, &ItemList::chosen, this, [this](const QModelIndex& index) {
        emit locationChosen(m_profile[index.siblingAtColumn(0).data(ruleRole).toInt()].source);
    });
}

void ProfileTable::setProfile(std::vector<RuleProfile> profile) {
    m_profile = std::move(profile);
    std::array<double, timeColumn> greatest{};
    for (const RuleProfile& rule : m_profile)
        std::ranges::transform(greatest, figuresOf(rule), greatest.begin(), std::ranges::max);

    m_model.setRowCount(0);
    for (const RuleProfile& rule : m_profile) {
        QList<QStandardItem*> row{new QStandardItem(QString::fromStdString(rule.rule))};
        row.front()->setData(row.front()->text(), sortRole);
        row.front()->setData(m_model.rowCount(), ruleRole);
        for (const double figure : figuresOf(rule)) {
            auto* cell = new QStandardItem(
                row.size() == timeColumn ? durationText(figure)
                                         : QLocale(QLocale::English).toString(figure, 'f', 0));
            cell->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
            cell->setData(figure, sortRole);
            cell->setData(figure > 0 ? figure / greatest.at(row.size() - 1) : 0, shareRole);
            row << cell;
        }
        m_model.appendRow(row);
    }
    m_model.sort(header()->sortIndicatorSection(), header()->sortIndicatorOrder());
}

} // namespace gramwright
