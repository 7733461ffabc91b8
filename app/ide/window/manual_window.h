#pragma once

#include <QStandardItemModel>
#include <QWidget>

class QLineEdit;
class QMenu;

namespace gramwright {

class ItemList;
class ManualPage;

/// The README and the pages of docs/, beside a list of them. It needs no network and no files.
class ManualWindow : public QWidget {
    Q_OBJECT

public:
    explicit ManualWindow(QWidget* parent);

    /// Takes a path as in the source tree, such as "docs/ide.md".
    void showPage(const QString& path);

private:
    void listPages();
    void markPage(const QUrl& address);
    void findNext();

    QStandardItemModel m_pages;
    ItemList* m_contents;
    QLineEdit* m_search;
    ManualPage* m_page;
};

/// The commands that open the manual, in a window that is made when it is first wanted.
void addManualCommands(QWidget& window, QMenu& menu);

} // namespace gramwright
