#include "app/ide/window/project_commands.h"

#include "app/ide/frame/dialogs.h"
#include "app/ide/model/examples.h"
#include "app/ide/model/paths.h"
#include "engine/text/atomic_write.h"
#include "engine/workbench/dialect_traits.h"
#include "widgets/controls/actions.h"

#include <QSettings>
#include <QStandardPaths>

#include <map>

namespace gramwright {
namespace {

constexpr auto recentKey = "recent";
constexpr qsizetype mostRecent = 10;

/// Each entry holds a grammar's paths, one to a line.
QStringList recentGrammars() {
    return QSettings().value(recentKey).toStringList();
}

QStringList patternsOf(const DialectTraits& traits) {
    return QString::fromUtf8(traits.endings).replace('.', "*.").split(' ');
}

} // namespace

ProjectCommands::ProjectCommands(Workspace& workspace, Documents& documents, const Menus& menus)
    : QObject(&documents), m_workspace(workspace), m_documents(documents) {
    QStringList recent = recentGrammars();
    recent.prepend(workspace.paths().join('\n'));
    recent.removeDuplicates();
    QSettings().setValue(recentKey, recent.mid(0, mostRecent));

    QMenu& file = *menus.file;
    file.addAction(makeAction(this, {"newGrammar", tr("&New Grammar…"), QKeySequence::New, "file"},
                              &ProjectCommands::createGrammar));
    file.addAction(makeAction(this,
                              {"openGrammar", tr("&Open Grammar…"), QKeySequence::Open, "open"},
                              &ProjectCommands::openGrammar));
    QMenu* recentMenu = file.addMenu(tr("Open &Recent"));
    connect(recentMenu, &QMenu::aboutToShow, this, [this, recentMenu] { fillRecent(*recentMenu); });
    fillExamples(*file.addMenu(tr("&Examples")));
    file.addAction(makeAction(this, {"openFile", tr("Open &File in a Tab…"), tr("Ctrl+Shift+O")},
                              &ProjectCommands::openFile));
    const bool hasProject = !workspace.projectPath().isEmpty();
    file.addAction(makeAction(
        this, {"editProject", hasProject ? tr("Edit &Project File") : tr("Make a &Project File…")},
        &ProjectCommands::editProject));
    file.addSeparator();
}

/// Copies of the examples lie where nobody would keep their own work.
QString ProjectCommands::folder() const {
    const QString own = QFileInfo(m_workspace.paths().front()).path();
    return own.startsWith(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation))
               ? QDir::homePath()
               : own;
}

void ProjectCommands::createGrammar() {
    FileQuestion question{tr("New Grammar"), folder() + "/grammar"};
    std::vector<std::string_view> starters;
    for (const std::string& name : dialectNames()) {
        const DialectTraits traits = traitsOfDialect(name);
        question.filters << tr("%1 grammar (%2)")
                                .arg(QString::fromUtf8(traits.title), patternsOf(traits).front());
        starters.push_back(traits.starter);
    }
    askWhereToSave(&m_documents, question, [this, starters](const QString& path, qsizetype filter) {
        if (reportingFileErrors(&m_documents, [&] {
                writeAtomically(toPath(path), starters.at(static_cast<std::size_t>(filter)));
            }))
            emit grammarChosen({path});
    });
}

void ProjectCommands::openGrammar() {
    QStringList patterns{"*.gramwright"};
    for (const std::string& name : dialectNames())
        patterns << patternsOf(traitsOfDialect(name));
    patterns.removeDuplicates();
    const QStringList filters{tr("Projects and grammars (%1)").arg(patterns.join(' ')),
                              tr("All (*)")};
    askForFiles(&m_documents, {tr("Open Grammar"), folder(), filters}, [this](QStringList paths) {
        // A project that was picked along with its files stands for them.
        if (const QStringList projects = paths.filter(".gramwright"); !projects.isEmpty())
            paths = projects.first(1);
        emit grammarChosen(paths);
    });
}

void ProjectCommands::openFile() {
    askForFiles(&m_documents, {tr("Open File"), folder(), {tr("All (*)")}},
                [this](const QStringList& paths) {
                    for (const QString& path : paths)
                        m_documents.open(path);
                });
}

void ProjectCommands::editProject() {
    if (!m_workspace.projectPath().isEmpty()) {
        m_documents.goTo({.file = m_workspace.projectPath().toStdString()});
        return;
    }
    const FileQuestion question{tr("Make a Project File"),
                                folder() + '/' + m_workspace.name() + ".gramwright",
                                {tr("Project (*.gramwright)")}};
    askWhereToSave(&m_documents, question, [this](const QString& path) {
        if (reportingFileErrors(&m_documents,
                                [&] { saveProject(m_workspace.project(), toPath(path)); }))
            emit grammarChosen({path});
    });
}

void ProjectCommands::fillRecent(QMenu& menu) {
    menu.clear();
    for (const QString& entry : recentGrammars()) {
        const QStringList paths = entry.split('\n');
        QString text = QDir::toNativeSeparators(paths.front()).replace('&', "&&");
        if (paths.size() > 1)
            text = tr("%1 and %2 more").arg(text, QString::number(paths.size() - 1));
        menu.addAction(text, this, [this, paths] { emit grammarChosen(paths); })
            ->setEnabled(QFileInfo::exists(paths.front()));
    }
}

void ProjectCommands::fillExamples(QMenu& menu) {
    std::map<std::string_view, QStringList> byDialect;
    for (const QString& name : exampleNames())
        byDialect[traitsOfDialect(dialectOfExample(name)).title] << name;
    for (const auto& [title, names] : byDialect) {
        menu.addSeparator();
        for (const QString& name : names) {
            const QString text =
                name.front().toUpper() + name.mid(1) + '\t' + QString::fromUtf8(title);
            menu.addAction(text, this, [this, name] { openExample(name); })
                ->setObjectName(name + "Example");
        }
    }
}

void ProjectCommands::openExample(const QString& name) {
    reportingFileErrors(&m_documents,
                        [&] { emit grammarChosen({copyOfExample(name, ExampleCopy::Untouched)}); });
}

} // namespace gramwright
