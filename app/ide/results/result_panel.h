#pragma once

#include "app/ide/frame/menus.h"
#include "app/ide/model/selection.h"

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
    ResultPanel(Workspace& workspace, Runner& runner, const DebugSession& debugging,
                Selection& selection, const PictureCommands& pictures, const Menus& menus);

    TypesPage& typesPage() const { return *m_typesPage; }
    /// It is offered beside the message that a sentence has no reading.
    void setWhyNotAction(QAction* action) { m_whyNot = action; }

signals:
    /// One that was generated.
    void sentenceChosen(const QString& sentence);
    void locationChosen(const gramwright::Location& location);

private:
    QAction* addPage(QWidget* page, const char* name, const QString& title, QMenu& menu);
    QList<QAction*> makeFoldCommands(GraphPage& graph);
    void showPage(QWidget* page);
    void turnAsideTo(QWidget* page);
    void turnBack();
    void choosePageFor(const RunRecord& run);
    void showDebugging();
    void showSentences();
    void showState();
    void showPosition();

    Runner& m_runner;
    const DebugSession& m_debugging;
    Selection& m_selection;
    QTabBar* m_tabs;
    QStackedWidget* m_pages;
    Banner* m_banner;
    QLabel* m_position;
    QAction* m_previous;
    QAction* m_next;
    QAction* m_compare;
    QAction* m_whyNot = nullptr;
    QAction* m_showStep = nullptr;
    QWidget* m_treePage = nullptr;
    QWidget* m_matrixPage = nullptr;
    TypesPage* m_typesPage = nullptr;
    QWidget* m_stepPage = nullptr;
    QWidget* m_pageToReturnTo = nullptr; ///< When there is a result again.
    ItemList* m_sentenceList;
    QStringListModel m_sentences;
    Command m_lastCommand = Command::Parse;
};

} // namespace gramwright
