#include "app/ide/panels/console_panel.h"

#include "app/ide/model/paths.h"

#include <utility>

namespace gramwright {

ConsolePanel::ConsolePanel(const Workspace& workspace, const Runner& runner)
    : ConsoleView([this](const QString& prefix) { return completionsOf(prefix); }),
      m_workspace(workspace) {
    connect(this, &ConsoleView::lineEntered, this, &ConsolePanel::submit);
    connect(&workspace, &Workspace::changed, this, [this] { m_isOutdated = true; });
    connect(&workspace, &Workspace::compiled, this, [this] {
        const std::string& output = m_workspace.compilation().output;
        if (std::exchange(m_compilerOutput, output) != output)
            showOutput(output);
    });
    connect(&runner, &Runner::advanced, this,
            [this, &runner] { showOutput(runner.run().answer.output); });
    connect(&m_worker, &Worker::failed, this, [this](const QString& message) {
        append(message + '\n');
        m_link = nullptr;
        setBusy(false);
    });
}

ConsolePanel::~ConsolePanel() {
    if (m_link)
        m_link->close();
}

void ConsolePanel::setWatched(bool watched) {
    if (watched && !m_link)
        start();
}

void ConsolePanel::stop() {
    if (m_busy)
        m_link->interrupt();
}

QStringList ConsolePanel::completionsOf(const QString& prefix) const {
    QStringList names;
    if (m_link) {
        for (const std::string& name : m_link->completions(prefix.toStdString()))
            names << QString::fromStdString(name);
    }
    return names;
}

void ConsolePanel::start() {
    if (m_link)
        m_link->close();
    m_link = std::make_shared<ShellLink>();
    m_isOutdated = false;
    GrammarSource source = m_workspace.project().grammarSource();
    source.unsavedText = m_workspace.unsavedText();
    m_worker.request([this, link = m_link, source,
                      hidden = m_workspace.project().hidden](const Worker::Post& post) {
        link->serve(source, hidden, [&] { post([this] { showNews(); }); });
        post([this] {
            showNews();
            append(tr("The top level has ended. Another line starts it again.\n"));
            m_link = nullptr;
            m_awaitsCommand = true;
            setBusy(false);
        });
    });
}

void ConsolePanel::submit(const QString& line) {
    const bool restarts = m_link && m_isOutdated && m_awaitsCommand && !m_busy;
    if (restarts)
        append(tr("The grammar has changed, so the top level starts again.\n"));
    if (restarts || !m_link)
        start();
    m_link->send(line.toStdString());
}

void ConsolePanel::showNews() {
    const ShellLink::News news = m_link->takeNews();
    append(QString::fromStdString(news.text));
    m_awaitsCommand = news.expected == Terminal::Line::Command;
    setPrompt(QString::fromStdString(news.prompt.value_or("…")), m_awaitsCommand);
    setBusy(!news.prompt);
    for (const std::filesystem::path& file : news.filesToEdit)
        emit fileWanted(fromPath(file));
}

void ConsolePanel::showOutput(const std::string& output) {
    constexpr qsizetype longest = 16'000;
    const QString text = QString::fromStdString(output);
    if (!text.isEmpty())
        append((text.size() > longest ? "…" : "") + text.right(longest) +
               (text.endsWith('\n') ? "" : "\n"));
}

void ConsolePanel::setBusy(bool busy) {
    if (std::exchange(m_busy, busy) != busy)
        emit busyChanged();
}

} // namespace gramwright
