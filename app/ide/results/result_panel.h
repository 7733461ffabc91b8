#pragma once

#include "app/ide/model/selection.h"
#include "app/ide/window/menus.h"

#include <QStringListModel>
#include <QWidget>

class QLabel;
class QStackedWidget;
class QTabBar;

namespace gramwright {

class Banner;
class GraphPage;
class ItemList;
class PictureCommands;
class TypesPage;

/// The pages that draw the selection, under the controls that step through a run's results.
class ResultPanel : public QWidget {
    Q_OBJECT

public:
    ResultPanel(Workspace& workspace, Runner& runner, Selection& selection,
                const PictureCommands& pictures, const Menus& menus);

    TypesPage& typesPage() const { return *m_typesPage; }

signals:
    /// One that was generated.
    void sentenceChosen(const QString& sentence);

private:
    void addPage(QWidget* page, const char* name, const QString& title, QMenu& menu);
    QList<QAction*> makeFoldCommands(GraphPage& graph);
    void showPage(QWidget* page);
    void choosePageFor(const RunRecord& run);
    void showSentences();
    void showState();
    void showPosition();

    Runner& m_runner;
    Selection& m_selection;
    QTabBar* m_tabs;
    QStackedWidget* m_pages;
    Banner* m_banner;
    QLabel* m_position;
    QAction* m_previous;
    QAction* m_next;
    QAction* m_compare;
    QWidget* m_treePage = nullptr;
    QWidget* m_matrixPage = nullptr;
    TypesPage* m_typesPage = nullptr;
    ItemList* m_sentenceList;
    QStringListModel m_sentences;
    Command m_lastCommand = Command::Parse;
};

} // namespace gramwright
