#include "widgets/explain/cause_list.h"

#include "widgets/controls/wording.h"
#include "widgets/explain/explanation_card.h"
#include "widgets/style/theme.h"

#include <QPainter>
#include <QStyledItemDelegate>

namespace gramwright {
namespace {

constexpr int sceneRole = Qt::UserRole;
constexpr QMargins causePadding(8, 4, 6, 4);

class CausePainter : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*row*/) const override {
        return QSize(0, 2 * option.fontMetrics.height()).grownBy(causePadding);
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& row) const override {
        const Theme theme = themeOf(option.palette);
        const bool isSelected = option.state.testFlag(QStyle::State_Selected);
        if (isSelected)
            painter->fillRect(option.rect, color(Ink::Selection, theme));
        const QRect box = option.rect.marginsRemoved(causePadding);
        const auto write = [&](int role, Qt::Alignment where, Ink ink, bool isBold) {
            QFont font = option.font;
            font.setBold(isBold);
            painter->setFont(font);
            painter->setPen(color(ink, theme));
            painter->drawText(box, static_cast<int>(where) | Qt::TextSingleLine,
                              QFontMetrics(font).elidedText(row.data(role).toString(),
                                                            Qt::ElideRight, box.width()));
        };
        painter->save();
        write(Qt::DisplayRole, Qt::AlignTop, Ink::Text, true);
        write(sceneRole, Qt::AlignBottom, isSelected ? Ink::Text : Ink::Muted, false);
        painter->restore();
    }
};

} // namespace

CauseList::CauseList() : ItemList({}) {
    setAccessibleName(tr("Causes"));
    setModel(&m_model);
    setHeaderHidden(true);
    setItemDelegate(new CausePainter(this));
}

void CauseList::setCauses(const std::vector<Explanation>& causes,
                          const std::vector<std::string>& words) {
    m_model.setRowCount(0);
    for (const Explanation& cause : causes) {
        auto* row = new QStandardItem(headlineOf(cause));
        const QString scene = sceneOf(cause, words);
        row->setData(scene, sceneRole);
        row->setToolTip(plainToolTip((row->text() + '\n' + scene).trimmed()));
        m_model.appendRow(row);
    }
}

} // namespace gramwright
