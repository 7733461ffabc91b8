#pragma once

#include "app/ide/editing/documents.h"
#include "app/ide/model/glossary.h"

class QMenu;

namespace gramwright {

/// What the editors do with the grammar's names: complete, explain, follow and rename them.
class NameCommands : public QObject {
    Q_OBJECT

public:
    NameCommands(Workspace& workspace, Documents& documents, QMenu& menu);

signals:
    void usesFound(const QString& name, const std::vector<gramwright::Location>& places);

private:
    void equip(GrammarEditor* editor);
    /// Null, with a word to the user, if the caret is on no name of the grammar.
    const Glossary::Entry* entryAtCaret() const;
    void goToDefinition();
    void goBack();
    void findUses();
    void askToRename();
    void rename(const QString& name, Outline::Kind kind, const QString& newName);
    std::vector<Location> placesInProjectFile(const Glossary::Entry& entry);

    Workspace& m_workspace;
    Documents& m_documents;
    std::vector<Location> m_trail; ///< Where each jump to a definition started.
};

} // namespace gramwright
