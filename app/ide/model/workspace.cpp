#include "app/ide/model/workspace.h"

#include "app/ide/model/paths.h"
#include "engine/workbench/recheck.h"

#include <QCryptographicHash>
#include <QSettings>

#include <algorithm>
#include <chrono>
#include <utility>

namespace gramwright {

Workspace::Workspace(const QStringList& paths) {
    for (const QString& path : paths)
        m_paths << normalPath(path);
    if (projectPath().isEmpty()) {
        for (const QString& path : std::as_const(m_paths))
            m_project.files.push_back(toPath(path));
    }
    m_chosenDialect = QSettings().value(dialectSetting()).toString();

    m_pause.setSingleShot(true);
    m_pause.setInterval(std::chrono::milliseconds(300));
    connect(&m_pause, &QTimer::timeout, this, &Workspace::compileNow);
    connect(&m_worker, &Worker::busyChanged, this, &Workspace::busyChanged);
    connect(&m_worker, &Worker::failed, this,
            [this](const QString& message) { publishFault({.message = message.toStdString()}); });
}

QString Workspace::projectPath() const {
    return isProjectFile(toPath(m_paths.front())) ? m_paths.front() : QString();
}

QString Workspace::dialectSetting() const {
    return "grammars/" + key() + "/dialect";
}

void Workspace::chooseDialect(const QString& dialect) {
    m_chosenDialect = dialect;
    QSettings().setValue(dialectSetting(), dialect);
    noteChange();
    compileNow();
}

Hidden Workspace::hidden() const {
    Hidden all = m_project.hidden;
    if (m_compilation->grammar)
        all.add(hiddenBy(*m_compilation->grammar));
    return all;
}

QString Workspace::name() const {
    const QFileInfo first(m_paths.front());
    return m_paths.size() == 1 ? first.completeBaseName()
                               : QFileInfo(m_paths.back()).dir().dirName();
}

QString Workspace::key() const {
    return QCryptographicHash::hash(m_paths.join('\n').toUtf8(), QCryptographicHash::Sha256)
        .toHex()
        .left(16);
}

QStringList Workspace::grammarFiles() const {
    QStringList files;
    for (const auto* list : {&m_project.files, &m_compilation->files}) {
        for (const std::filesystem::path& file : *list)
            files << fromPath(file);
    }
    files.removeDuplicates();
    return files;
}

QStringList Workspace::allFiles() const {
    QStringList files = grammarFiles() << fromPath(m_project.suite) << projectPath();
    files.removeAll(QString());
    return files;
}

void Workspace::setUnsavedText(std::function<UnsavedTexts()> source) {
    m_unsavedText = std::move(source);
}

void Workspace::noteChange() {
    m_current = false;
    m_worker.cancel();
    m_pause.start();
    emit changed();
}

void Workspace::compileNow() {
    m_pause.stop();
    m_current = false;
    UnsavedTexts unsaved = m_unsavedText();
    try {
        readProjectFile(unsaved);
    } catch (const MalformedFile& error) {
        return publishFault(error.diagnostic());
    } catch (const FileError& error) {
        return publishFault({.message = error.what()});
    }

    GrammarSource source = m_project.grammarSource();
    source.unsavedText = std::move(unsaved);
    source.wantsOutline = true;
    m_worker.request([this, source = std::move(source), project = m_project,
                      last = m_compilation](const Worker::Post& post) {
        // A forecast would only flicker before a compilation that is quick itself.
        constexpr std::size_t manyEntries = 5000;
        if (last->lexicalEntries >= manyEntries) {
            if (auto forecast = recheck(*last, source.unsavedText, m_worker.stopFlag()))
                post([this, forecast = std::move(forecast)] {
                    m_forecast = forecast;
                    emit problemsChanged();
                });
        }
        const auto made = std::make_shared<Compilation>(compile(source, m_worker.stopFlag()));
        if (std::optional<Diagnostic> problem = rootProblem(project, *made, m_worker.stopFlag()))
            made->diagnostics.push_back(*std::move(problem));
        const auto names = made->outline && made->hierarchy
                               ? std::make_shared<const Glossary>(made->outline, *made->hierarchy)
                               : nullptr;
        post([this, made, names] { publish(made, names); });
    });
}

void Workspace::hurry() {
    if (m_pause.isActive() || m_compilation->stopped)
        compileNow();
}

void Workspace::stop() {
    m_worker.stop();
}

void Workspace::readProjectFile(const UnsavedTexts& unsaved) {
    const std::filesystem::path path = toPath(projectPath());
    if (path.empty()) {
        m_project.dialect = m_chosenDialect.toStdString();
        return;
    }
    const auto edited = unsaved.find(path);
    Project project =
        edited == unsaved.end() ? loadProject(path) : readProject(edited->second, path);
    if (!m_chosenDialect.isEmpty())
        project.dialect = m_chosenDialect.toStdString();
    if (std::exchange(m_project, project) != project)
        emit projectChanged();
}

void Workspace::publish(std::shared_ptr<const Compilation> compilation,
                        std::shared_ptr<const Glossary> glossary) {
    if (glossary)
        std::swap(m_glossary, glossary);
    std::swap(m_compilation, compilation);
    m_current = !m_compilation->stopped;
    m_forecast.reset();
    emit compiled();
    emit problemsChanged();
    // Freeing a large grammar takes long enough to be felt, so that too is the worker's job.
    m_worker.follow([old = std::pair(std::move(compilation), std::move(glossary))](const auto&) {});
}

void Workspace::publishFault(Diagnostic fault) {
    m_worker.cancel();
    publish(std::make_shared<const Compilation>(Compilation{.diagnostics = {std::move(fault)}}));
}

std::size_t Workspace::errorCount() const {
    return static_cast<std::size_t>(
        std::ranges::count(m_compilation->diagnostics, Severity::Error, &Diagnostic::severity));
}

} // namespace gramwright
