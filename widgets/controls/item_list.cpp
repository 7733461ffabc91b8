#include "widgets/controls/item_list.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QStyledItemDelegate>

#include <utility>

namespace gramwright {
namespace {

/// Qt sets rows of plain text so close that their ticks touch.
class AiryRows : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        return QStyledItemDelegate::sizeHint(option, index)
            .expandedTo({0, option.fontMetrics.height() + 3});
    }
};

} // namespace

ItemList::ItemList(QString placeholder, QWidget* parent)
    : QTreeView(parent), m_placeholder(std::move(placeholder)) {
    setFrameShape(QFrame::NoFrame);
    setEditTriggers(NoEditTriggers);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setIndentation(14);
    setItemDelegate(new AiryRows(this));
    header()->setSectionsMovable(false);
    connect(this, &QTreeView::clicked, this, &ItemList::chosen);
}

void ItemList::setPlaceholder(const QString& text) {
    m_placeholder = text;
    viewport()->update();
}

void ItemList::paintEvent(QPaintEvent* event) {
    QTreeView::paintEvent(event);
    if (model() != nullptr && model()->rowCount() > 0)
        return;
    QPainter painter(viewport());
    painter.setPen(palette().placeholderText().color());
    painter.drawText(viewport()->rect().adjusted(12, 0, -12, 0), Qt::AlignCenter | Qt::TextWordWrap,
                     m_placeholder);
}

void ItemList::keyPressEvent(QKeyEvent* event) {
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (isEnter && currentIndex().isValid())
        emit chosen(currentIndex());
    else
        QTreeView::keyPressEvent(event);
}

} // namespace gramwright
