#pragma once

#include "app/ide/frame/menus.h"
#include "app/ide/model/selection.h"

#include <QMainWindow>

namespace gramwright {

class ChartPanel;
class Docks;
class Documents;
class Recovery;
class ResultPanel;
class RunBar;

/// One grammar's window. It makes the parts and introduces them; each part does its own work.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// Takes a project file or grammar files. Without a sentence it parses a likely one, if any.
    explicit MainWindow(const QStringList& paths, const QString& sentence = {});
    ~MainWindow() override;

    /// Shows a window that deletes itself when closed, or the one that has this grammar already.
    static MainWindow* open(const QStringList& paths, const QString& sentence = {});

    Workspace& workspace() { return m_workspace; }
    Runner& runner() { return m_runner; }
    DebugSession& debugging() { return m_debugging; }
    Selection& selection() { return m_selection; }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    Menus addMenus();
    void addPanels();
    void addProblems();
    ChartPanel& addChart();
    void addWhyNot(ChartPanel& chart, ResultPanel& results);
    void addDebugger();
    void addTests();
    void addProfile();
    void addConsole();
    void addSearch();
    void addClosingCommands();
    void openFiles();
    QString openFilesKey() const;

    Workspace m_workspace;
    Runner m_runner;
    DebugSession m_debugging;
    Selection m_selection;
    Menus m_menus;
    Documents* m_documents;
    Recovery* m_recovery;
    RunBar* m_runBar;
    Docks* m_docks;
    bool m_editsSettled = false;
};

} // namespace gramwright
