#include "app/ide/results/types_page.h"

#include "widgets/controls/layouts.h"
#include "widgets/types/type_card.h"
#include "widgets/types/type_graph.h"

#include <QCompleter>
#include <QEvent>
#include <QLineEdit>
#include <QSplitter>
#include <QStringListModel>
#include <QTextBrowser>

namespace gramwright {
namespace {

constexpr std::size_t overviewTypes = 26;
constexpr std::size_t mostTypesDrawn = 2000; ///< Graphviz takes seconds for as many.

} // namespace

TypesPage::TypesPage(const Workspace& workspace, const Selection& selection)
    : m_glossary(workspace.glossary()),
      m_mostTypes(overviewTypes),
      m_names(new QStringListModel(this)),
      m_search(makeSearchField("typeSearch", tr("Go to a type"))),
      m_view(new GraphDrawer(
          "types", tr("The type hierarchy appears here, if the grammar declares one."),
          [this] { return hasTypes() ? graphOf(types(), centre(), m_mostTypes) : Graph(); })),
      m_card(new QTextBrowser) {
    m_view->setAccessibleName(tr("Types"));
    m_card->setObjectName("typeCard");
    m_card->setFrameShape(QFrame::NoFrame);
    m_card->setOpenLinks(false);
    m_card->document()->setDocumentMargin(8);
    auto* completer = new QCompleter(m_names, this);
    completer->setFilterMode(Qt::MatchContains);
    m_search->setCompleter(completer);
    setFocusProxy(m_view);
    stackIn(this, {makeStrip({m_search}), makeSplitter(Qt::Vertical, {{m_view, 3}, {m_card, 1}})});

    connect(m_search, &QLineEdit::textChanged, this, &TypesPage::showType);
    connect(m_view, &GraphView::nodeChosen, this, &TypesPage::choose);
    connect(m_view, &GraphView::nodeActivated, this, [this](std::size_t type) {
        if (type < types().size())
            emit locationChosen(types()[type].source);
    });
    connect(m_card, &QTextBrowser::anchorClicked, this,
            [this](const QUrl& link) { choose(link.path().toULongLong()); });
    connect(&workspace, &Workspace::compiled, this, [this, &workspace] {
        m_glossary = workspace.glossary();
        QStringList names;
        for (std::size_t type = 0; type < types().size(); ++type)
            names << QString::fromStdString(types()[type].name);
        m_names->setStringList(names);
        refresh();
    });
    connect(&selection, &Selection::changed, this, [this, &selection] {
        const std::shared_ptr<const Structure>& structure = selection.current().structure;
        if (!structure || structure->roots.empty())
            return;
        const std::string& type = (*structure)[structure->roots.front().node].label;
        if (std::exchange(m_followed, type) != type)
            showType(QString::fromStdString(type));
    });
}

void TypesPage::showType(const QString& name) {
    if (const std::optional<std::size_t> type = types().find(name.toStdString()))
        choose(*type);
}

void TypesPage::unfoldAll() {
    m_mostTypes = mostTypesDrawn;
    refresh();
}

void TypesPage::foldToOverview() {
    m_mostTypes = overviewTypes;
    refresh();
}

std::size_t TypesPage::centre() const {
    return types().find(m_chosen).value_or(0);
}

/// The picture may still be of an earlier compilation, with more types.
void TypesPage::choose(std::size_t type) {
    if (type >= types().size())
        return;
    m_chosen = types()[type].name;
    refresh();
}

void TypesPage::refresh() {
    showCard();
    m_view->setSelected(centre());
    m_view->redraw();
}

void TypesPage::showCard() {
    m_card->setHtml(hasTypes() ? typeCard(types(), centre()) : QString());
}

/// Links keep the colour that they had when the text was set.
void TypesPage::changeEvent(QEvent* event) {
    QWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange && !m_card->document()->isEmpty())
        showCard();
}

} // namespace gramwright
