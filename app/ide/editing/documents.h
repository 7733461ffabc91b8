#pragma once

#include "app/ide/model/workspace.h"
#include "widgets/editor/grammar_editor.h"

#include <QWidget>

#include <functional>

class QLabel;
class QTabWidget;

namespace gramwright {

class Banner;
class FindBar;

/// The editors' tabs. They feed their text to the workspace, and show its problems.
class Documents : public QWidget {
    Q_OBJECT

public:
    explicit Documents(Workspace& workspace, QWidget* parent = nullptr);
    ~Documents() override;

    /// Makes a file's tab the current one. Null, after a message, if it cannot be read.
    GrammarEditor* open(const QString& path);
    /// As open(), but leaves the current tab as it is.
    GrammarEditor* openBehind(const QString& path);
    /// Opens a place without taking the keyboard from where it is.
    void reveal(const Location& location);
    void goTo(const Location& location);
    /// Edits the files in their tabs, and leaves the saving to the user.
    void replace(const std::vector<Location>& places, const QString& text);

    GrammarEditor* current() const;
    GrammarEditor* editorFor(const QString& path) const;
    QList<GrammarEditor*> editors() const;
    QList<GrammarEditor*> modifiedEditors() const;
    FindBar& findBar() const { return *m_findBar; }
    Banner& banner() const { return *m_banner; }

    /// Returns false, after a message, if one could not be saved.
    bool save(const QList<GrammarEditor*>& editors);
    /// Asks where to.
    static void saveCopy(GrammarEditor& editor);
    /// Goes on once the edits in these have been saved or given up.
    void settleEdits(const QList<GrammarEditor*>& editors, const std::function<void()>& proceed);
    void closeEditor(GrammarEditor* editor);
    void showNextTab(int step);

signals:
    void editorAdded(gramwright::GrammarEditor* editor);
    /// Another tab is the current one, or the current one was saved.
    void currentChanged();
    /// Text was edited, saved or closed.
    void editsChanged();

private:
    bool saveOne(GrammarEditor& editor);
    void showProblems(GrammarEditor& editor) const;
    void showTitle(GrammarEditor& editor);
    void noteCurrentTab();
    void followDialect();

    Workspace& m_workspace;
    QTabWidget* m_tabs;
    QLabel* m_placeholder;
    Banner* m_banner;
    FindBar* m_findBar;
    std::string m_dialect; ///< The one that the text is coloured for.
};

} // namespace gramwright
