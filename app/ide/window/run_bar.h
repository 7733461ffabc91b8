#pragma once

#include "app/ide/frame/menus.h"
#include "app/ide/model/runner.h"

#include <QToolBar>

class QComboBox;
class QLineEdit;

namespace gramwright {

/// Where the user says what to run. It keeps a history for each command and grammar.
class RunBar : public QToolBar {
    Q_OBJECT

public:
    RunBar(Workspace& workspace, Runner& runner, const Menus& menus, QWidget* parent);

    /// The bar's command, input, root and switches.
    Request request() const;
    QAction& debugAction() const { return *m_debug; }
    void run(Command command, const QString& input);
    /// Parses its sentence, under its own root if it has one.
    void run(const SuiteItem& item);
    /// Parses the last sentence of the history, or else the first of the suite or the grammar.
    void runFirstSentence();

    /// Has Stop end another kind of work too, and be on while that is busy.
    template <typename Work>
    void addStoppable(Work& work) {
        m_busyChecks.emplace_back([&work] { return work.isBusy(); });
        connect(m_stop, &QAction::triggered, &work, &Work::stop);
        connect(&work, &Work::busyChanged, this, &RunBar::showState);
    }

signals:
    /// By the user, or by run(). The runner has been given it.
    void runWanted();
    void debuggingWanted(const gramwright::Request& request);

private:
    void addCommands(const Menus& menus);
    Command command() const;
    QString historyKey() const;
    void showHistory();
    void offerExamples();
    void showOwnRoot();
    std::optional<Request> takeInput();
    void runInput();
    void debugInput();
    void showState();

    Workspace& m_workspace;
    Runner& m_runner;
    std::vector<std::function<bool()>> m_busyChecks;
    QComboBox* m_command;
    QComboBox* m_input;
    QLineEdit* m_root;
    QString m_projectRoot;
    std::optional<QString> m_rootBeforeItem; ///< Set while a test item's root is in its place.
    QAction* m_debug = nullptr;
    QAction* m_stop = nullptr;
    QAction* m_subsumption = nullptr;
    QAction* m_plain = nullptr;
};

} // namespace gramwright
