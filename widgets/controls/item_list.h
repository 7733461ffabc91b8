#pragma once

#include <QTreeView>

namespace gramwright {

/// A frameless list or tree that says what would fill it while it is empty.
class ItemList : public QTreeView {
    Q_OBJECT

public:
    explicit ItemList(QString placeholder, QWidget* parent = nullptr);

    void setPlaceholder(const QString& text);

signals:
    /// By a click or the Enter key.
    void chosen(const QModelIndex& index);

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QString m_placeholder;
};

} // namespace gramwright
