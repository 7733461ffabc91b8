#pragma once

#include "app/ide/model/runner.h"
#include "app/ide/model/shell_link.h"
#include "widgets/console/console_view.h"

namespace gramwright {

/// The dialect's own top level, on the text as it stands. What the grammar prints goes here too.
class ConsolePanel : public ConsoleView {
    Q_OBJECT

public:
    ConsolePanel(const Workspace& workspace, const Runner& runner);
    ~ConsolePanel() override;

    /// The shell starts when somebody first sees the panel.
    void setWatched(bool watched);
    bool isBusy() const { return m_busy; }
    void stop();

signals:
    void busyChanged();
    /// A command has asked for a file to be opened in the editor.
    void fileWanted(const QString& path);

private:
    QStringList completionsOf(const QString& prefix) const;
    void start();
    void submit(const QString& line);
    void showNews();
    void showOutput(const std::string& output);
    void setBusy(bool busy);

    const Workspace& m_workspace;
    std::shared_ptr<ShellLink> m_link; ///< Null while no shell runs.
    std::string m_compilerOutput;
    bool m_isOutdated = false;
    bool m_awaitsCommand = true;
    bool m_busy = false;
    Worker m_worker;
};

} // namespace gramwright
