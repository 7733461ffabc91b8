#include "app/ide/editing/documents.h"

#include "app/ide/editing/highlighters.h"
#include "app/ide/frame/dialogs.h"
#include "app/ide/model/paths.h"
#include "widgets/controls/banner.h"
#include "widgets/controls/wording.h"
#include "widgets/editor/find_bar.h"

#include <QLabel>
#include <QPointer>
#include <QTabBar>
#include <QTabWidget>
#include <QVBoxLayout>

#include <memory>

namespace gramwright {

Documents::Documents(Workspace& workspace, QWidget* parent)
    : QWidget(parent),
      m_workspace(workspace),
      m_tabs(new QTabWidget(this)),
      m_placeholder(new QLabel(tr("Choose a file on the left to edit it."), this)),
      m_banner(new Banner(this)),
      m_findBar(new FindBar(this)) {
    m_tabs->setDocumentMode(true);
    m_tabs->setTabsClosable(true);
    m_tabs->setMovable(true);
    m_tabs->setFocusPolicy(Qt::NoFocus);
    m_placeholder->setAlignment(Qt::AlignCenter);
    m_placeholder->setForegroundRole(QPalette::PlaceholderText);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(m_banner);
    column->addWidget(m_tabs, 1);
    column->addWidget(m_placeholder, 1);
    column->addWidget(m_findBar);
    noteCurrentTab();

    connect(m_tabs, &QTabWidget::currentChanged, this, &Documents::noteCurrentTab);
    connect(m_tabs, &QTabWidget::tabCloseRequested, this,
            [this](int tab) { closeEditor(editors()[tab]); });
    connect(&workspace, &Workspace::compiled, this, &Documents::followDialect);
    connect(&workspace, &Workspace::problemsChanged, this, [this] {
        for (GrammarEditor* editor : editors())
            showProblems(*editor);
    });
    workspace.setUnsavedText([this] {
        UnsavedTexts texts;
        for (const GrammarEditor* editor : modifiedEditors())
            texts[toPath(editor->path())] = editor->utf8();
        return texts;
    });
}

Documents::~Documents() {
    m_tabs->disconnect(this); // Its tabs go one by one, after this part of the object has gone.
}

GrammarEditor* Documents::open(const QString& path) {
    GrammarEditor* editor = openBehind(path);
    if (editor != nullptr)
        m_tabs->setCurrentWidget(editor);
    return editor;
}

GrammarEditor* Documents::openBehind(const QString& path) {
    if (GrammarEditor* editor = editorFor(path))
        return editor;
    auto loaded = std::make_unique<GrammarEditor>(highlighterFor(path, m_workspace));
    // A file that is too large for the project may still be opened, and shortened.
    loaded->setLargestFile(
        std::max(m_workspace.project().limits.fileBytes(), Limits().fileBytes()));
    try {
        loaded->load(normalPath(path));
    } catch (const FileError& error) {
        m_banner->setMessage(error.what(), Severity::Error);
        return nullptr;
    }

    GrammarEditor* editor = loaded.get();
    m_tabs->addTab(loaded.release(), {});
    showTitle(*editor);
    showProblems(*editor);
    connect(editor, &GrammarEditor::modificationChanged, this, [this, editor] {
        showTitle(*editor);
        emit editsChanged();
    });
    connect(editor, &GrammarEditor::textChanged, this, [this, editor] {
        if (editor->path() != fromPath(m_workspace.project().suite))
            m_workspace.noteChange();
        emit editsChanged();
    });
    emit editorAdded(editor);
    return editor;
}

/// A file is first coloured before its dialect is known.
void Documents::followDialect() {
    const std::string& dialect = m_workspace.compilation().dialect;
    if (std::exchange(m_dialect, dialect) == dialect)
        return;
    for (GrammarEditor* editor : editors()) {
        editor->SendScintilla(QsciScintilla::SCI_STARTSTYLING, 0); // The rest follows on demand.
        editor->viewport()->update();
    }
}

void Documents::reveal(const Location& location) {
    const QString path = QString::fromStdString(location.file);
    if (!QFileInfo::exists(path) && editorFor(path) == nullptr)
        return;
    if (GrammarEditor* editor = open(path))
        editor->showLocation(location);
}

void Documents::goTo(const Location& location) {
    reveal(location);
    if (GrammarEditor* editor = current())
        editor->setFocus();
}

void Documents::replace(const std::vector<Location>& places, const QString& text) {
    std::map<std::string, std::vector<Location>> byFile;
    for (const Location& place : places)
        byFile[place.file].push_back(place);
    for (const auto& [file, own] : byFile) {
        if (GrammarEditor* editor = openBehind(QString::fromStdString(file)))
            editor->replaceAt(own, text);
    }
}

GrammarEditor* Documents::current() const {
    return qobject_cast<GrammarEditor*>(m_tabs->currentWidget());
}

GrammarEditor* Documents::editorFor(const QString& path) const {
    for (GrammarEditor* editor : editors()) {
        if (editor->path() == normalPath(path))
            return editor;
    }
    return nullptr;
}

QList<GrammarEditor*> Documents::editors() const {
    QList<GrammarEditor*> all;
    for (int tab = 0; tab < m_tabs->count(); ++tab)
        all << qobject_cast<GrammarEditor*>(m_tabs->widget(tab));
    return all;
}

QList<GrammarEditor*> Documents::modifiedEditors() const {
    QList<GrammarEditor*> modified = editors();
    modified.removeIf([](const GrammarEditor* editor) { return !editor->isModified(); });
    return modified;
}

bool Documents::save(const QList<GrammarEditor*>& editors) {
    return std::ranges::all_of(editors, [this](GrammarEditor* editor) { return saveOne(*editor); });
}

bool Documents::saveOne(GrammarEditor& editor) {
    try {
        encode(editor.utf8(), editor.format());
    } catch (const FileError& error) {
        const auto saveAsUtf8 = [this, target = QPointer(&editor)] {
            if (!target)
                return;
            target->setFormat({.lineEnding = target->format().lineEnding});
            saveOne(*target);
        };
        askToChoose(this, fileNameOf(editor.path()) + ": " + error.what(),
                    {{tr("Save as UTF-8"), saveAsUtf8}});
        return false;
    }
    try {
        editor.save();
    } catch (const FileError& error) {
        const auto saveElsewhere = [target = QPointer(&editor)] {
            if (target)
                saveCopy(*target);
        };
        askToChoose(this,
                    asSentence(error.what()) +
                        tr(" The file is as it was, and your text is still here."),
                    {{tr("Save a Copy…"), saveElsewhere}});
        return false;
    }
    m_banner->setMessage({});
    emit currentChanged();
    return true;
}

void Documents::saveCopy(GrammarEditor& editor) {
    askWhereToSave(&editor, {tr("Save a Copy"), editor.path(), {tr("All (*)")}},
                   [&editor](const QString& path) {
                       reportingFileErrors(&editor, [&] { editor.saveCopy(path); });
                   });
}

void Documents::settleEdits(const QList<GrammarEditor*>& editors,
                            const std::function<void()>& proceed) {
    QList<GrammarEditor*> edited;
    QStringList names;
    for (GrammarEditor* editor : editors) {
        if (editor->isModified()) {
            edited << editor;
            names << fileNameOf(editor->path());
        }
    }
    if (edited.isEmpty()) {
        proceed();
        return;
    }
    const auto saveFirst = [this, edited, proceed] {
        if (save(edited))
            proceed();
    };
    askToChoose(this, tr("Save your changes to %1?").arg(names.join(", ")),
                {{tr("Save"), saveFirst}, {tr("Discard"), proceed}});
}

void Documents::closeEditor(GrammarEditor* editor) {
    settleEdits({editor}, [this, editor] {
        m_tabs->removeTab(m_tabs->indexOf(editor));
        editor->deleteLater();
        if (editor->isModified())
            m_workspace.noteChange();
        emit editsChanged();
    });
}

void Documents::showNextTab(int step) {
    if (const int count = m_tabs->count(); count > 0)
        m_tabs->setCurrentIndex((m_tabs->currentIndex() + count + step) % count);
}

void Documents::showProblems(GrammarEditor& editor) const {
    const std::string path = editor.path().toStdString();
    std::vector<Diagnostic> own;
    std::ranges::copy_if(m_workspace.problems(), std::back_inserter(own),
                         [&](const Diagnostic& problem) { return problem.location.file == path; });
    editor.setProblems(std::move(own));
}

void Documents::showTitle(GrammarEditor& editor) {
    const int tab = m_tabs->indexOf(&editor);
    m_tabs->setTabText(tab, fileNameOf(editor.path()).replace('&', "&&") +
                                (editor.isModified() ? " •" : ""));
    m_tabs->setTabToolTip(tab, "<nobr>" + editor.path().toHtmlEscaped() + "</nobr>");
}

void Documents::noteCurrentTab() {
    m_tabs->setVisible(current() != nullptr);
    m_placeholder->setVisible(current() == nullptr);
    m_findBar->setEditor(current());
    emit currentChanged();
}

} // namespace gramwright
