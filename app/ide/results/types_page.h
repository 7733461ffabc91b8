#pragma once

#include "app/ide/model/selection.h"
#include "app/ide/results/graph_drawer.h"

class QLineEdit;
class QStringListModel;
class QTextBrowser;

namespace gramwright {

/// The type hierarchy around a chosen type, over what there is to know of that type.
class TypesPage : public QWidget {
    Q_OBJECT

public:
    TypesPage(const Workspace& workspace, const Selection& selection);

    /// Does nothing for a name that is no type.
    void showType(const QString& name);
    void unfoldAll();
    void foldToOverview();

signals:
    void locationChosen(const gramwright::Location& location);

protected:
    void changeEvent(QEvent* event) override;

private:
    void showCard();
    const TypeOrder& types() const { return m_glossary->types(); }
    /// Even an untyped grammar has the most general type.
    bool hasTypes() const { return types().size() > 1; }
    std::size_t centre() const;
    void choose(std::size_t type);
    void refresh();

    std::shared_ptr<const Glossary> m_glossary;
    std::string m_chosen;   ///< By name, which outlasts a compilation.
    std::string m_followed; ///< The type of the selection.
    std::size_t m_mostTypes;
    QStringListModel* m_names;
    QLineEdit* m_search;
    GraphDrawer* m_view;
    QTextBrowser* m_card;
};

} // namespace gramwright
