#pragma once

#include "app/ide/model/glossary.h"
#include "app/ide/model/worker.h"
#include "engine/workbench/project.h"
#include "engine/workbench/workbench.h"

#include <QStringList>
#include <QTimer>

#include <functional>
#include <map>

namespace gramwright {

/// One window's grammar: its project, and what it compiles to, kept up to date in the background.
class Workspace : public QObject {
    Q_OBJECT

public:
    /// Takes one project file, or grammar files in the order of reading.
    explicit Workspace(const QStringList& paths);

    const QStringList& paths() const { return m_paths; }
    /// Empty for bare grammar files.
    QString projectPath() const;
    QString name() const;
    /// Names this grammar among the stored settings.
    QString key() const;
    const Project& project() const { return m_project; }
    /// The user's choice, which is remembered and goes before the project's. Empty for none.
    const QString& chosenDialect() const { return m_chosenDialect; }
    void chooseDialect(const QString& dialect);
    /// What the project and the grammar itself ask not to be shown.
    Hidden hidden() const;
    /// The files that the project names, then those that they load.
    QStringList grammarFiles() const;
    /// The grammar's files with the project file and the suite.
    QStringList allFiles() const;

    /// Sets where the text of edited files comes from.
    void setUnsavedText(std::function<UnsavedTexts()> source);
    UnsavedTexts unsavedText() const { return m_unsavedText(); }

    /// Compiles after a pause, unless the text changes again first.
    void noteChange();
    void compileNow();
    /// Compiles at once if it is only waiting for a pause.
    void hurry();
    void stop();

    bool isCompiling() const { return m_worker.isBusy(); }
    /// Whether the compilation is of the text as it stands.
    bool isCurrent() const { return m_current; }
    const Compilation& compilation() const { return *m_compilation; }
    std::size_t errorCount() const;
    /// The compilation's, or a forecast of them while a large grammar compiles after an edit.
    const std::vector<Diagnostic>& problems() const {
        return m_forecast ? *m_forecast : m_compilation->diagnostics;
    }
    /// Of the last compilation that got as far as names. Never null.
    const std::shared_ptr<const Glossary>& glossary() const { return m_glossary; }

signals:
    void changed();
    void projectChanged();
    void busyChanged();
    void compiled();
    void problemsChanged();

private:
    QString dialectSetting() const;
    void readProjectFile(const UnsavedTexts& unsaved);
    void publish(std::shared_ptr<const Compilation> compilation,
                 std::shared_ptr<const Glossary> glossary = nullptr);
    void publishFault(Diagnostic fault);

    QStringList m_paths;
    Project m_project;
    QString m_chosenDialect;
    std::function<UnsavedTexts()> m_unsavedText = [] { return UnsavedTexts(); };
    std::shared_ptr<const Compilation> m_compilation = std::make_shared<Compilation>();
    std::shared_ptr<const Glossary> m_glossary = std::make_shared<Glossary>();
    std::optional<std::vector<Diagnostic>> m_forecast;
    bool m_current = false;
    QTimer m_pause;
    Worker m_worker;
};

} // namespace gramwright
