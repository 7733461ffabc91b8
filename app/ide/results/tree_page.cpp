#include "app/ide/results/tree_page.h"

#include "app/ide/results/matrix_page.h"
#include "widgets/controls/actions.h"
#include "widgets/controls/captioned.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/wording.h"
#include "widgets/tree/discriminant_list.h"
#include "widgets/tree/tree_view.h"

#include <QMenu>
#include <QSettings>
#include <QSplitter>

namespace gramwright {
namespace {

constexpr auto showRulesKey = "tree/showRules";
constexpr std::uint64_t mostReadingsToNarrow = 5000;

QString nodeCaption(const SelectedItem& item, const std::vector<std::string>& words) {
    if (item.tree.nodes.empty())
        return {};
    const Tree::Node& node = item.tree.nodes[item.node];
    const QString covered = spanText(words, node.from, node.to);
    const QString label = QString::fromStdString(node.label);
    QStringList parts{(label + (covered.isEmpty() ? covered : "  “" + covered + "”")).trimmed()};
    if (node.kind == Tree::Kind::Phrase && node.name != node.label)
        parts << QString::fromStdString(node.name);
    parts << placeText(node.source);
    parts.removeAll(QString());
    return parts.join("  ·  ");
}

} // namespace

TreePage::TreePage(Runner& runner, Selection& selection, MatrixSettings& settings, QMenu& menu)
    : m_runner(runner),
      m_selection(selection),
      m_pinnedTree(new TreeView),
      m_tree(new TreeView),
      m_matrix(settings.makeView("nodeMatrix")),
      m_discriminants(new DiscriminantList),
      m_pinnedPart(new Captioned(m_pinnedTree)),
      m_treePart(new Captioned(m_tree)),
      m_matrixPart(new Captioned(m_matrix)),
      m_discriminantPart(new Captioned(m_discriminants)),
      m_narrow(makeAction(this,
                          {"narrow", tr("Narrow the &Readings"), tr("Ctrl+Shift+N"), "narrow"},
                          &TreePage::findDiscriminants)) {
    m_tree->setObjectName("tree");
    m_tree->setPlaceholder(tr("Parse a sentence to see its tree."));
    m_pinnedTree->setObjectName("pinnedTree");
    m_matrix->setPlaceholder(tr("The selected node appears here as a matrix."));
    setFocusProxy(m_tree);
    QSplitter* trees = makeSplitter(Qt::Horizontal, {{m_pinnedPart, 1}, {m_treePart, 1}});
    stackIn(this,
            {makeSplitter(Qt::Vertical, {{trees, 1}, {m_matrixPart, 1}, {m_discriminantPart, 1}})});
    m_pinnedPart->hide();
    m_discriminantPart->hide();

    QAction* rules = makeAction(this, {"showRules", tr("Name Ru&les in Trees")});
    rules->setCheckable(true);
    rules->setChecked(true);
    connect(rules, &QAction::toggled, this, [this](bool shown) {
        QSettings().setValue(showRulesKey, shown);
        m_tree->setOptions({.showRules = shown});
        m_pinnedTree->setOptions({.showRules = shown});
    });
    rules->setChecked(QSettings().value(showRulesKey, true).toBool());
    m_narrow->setCheckable(true);
    QAction* inContext = makeAction(
        &selection, {"inContext", tr("Show Nodes as in the &Whole Reading"), tr("Ctrl+Shift+R")},
        &Selection::setInContext);
    inContext->setCheckable(true);
    menu.addActions({m_narrow, inContext, rules});
    m_tree->addActions({inContext, rules});
    m_matrix->addAction(inContext);

    connect(&selection, &Selection::treeChanged, this, &TreePage::showTrees);
    connect(&selection, &Selection::changed, this, &TreePage::showNode);
    connect(&runner, &Runner::replaced, this, &TreePage::findDiscriminants);
    connect(m_tree, &TreeView::nodeSelected, &selection, &Selection::chooseNode);
    connect(m_pinnedTree, &TreeView::nodeSelected, &selection, &Selection::choosePinnedNode);
    connect(m_discriminants, &DiscriminantList::narrowed, this, [this] {
        const Discriminants& found = m_discriminants->discriminants();
        m_selection.narrowTo(found.hasChoices() ? found.remaining() : std::vector<std::size_t>());
    });
}

void TreePage::showTrees() {
    const SelectedItem& current = m_selection.current();
    const SelectedItem pinned = m_selection.pinned().value_or(SelectedItem());
    const bool comparing = !pinned.tree.nodes.empty();
    m_tree->setTree(current.tree);
    m_pinnedTree->setTree(pinned.tree);
    m_tree->compareWith(pinned.tree);
    m_pinnedTree->compareWith(current.tree);
    m_pinnedPart->setVisible(comparing);
    m_pinnedPart->setCaption(tr("Pinned: %1").arg(pinned.title));
    m_treePart->setCaption(comparing ? current.title : QString());
}

void TreePage::showNode() {
    const SelectedItem& current = m_selection.current();
    const std::optional<SelectedItem>& pinned = m_selection.pinned();
    m_tree->setSelected(current.node);
    if (pinned)
        m_pinnedTree->setSelected(pinned->node);
    showSelected(*m_matrix, current, pinned.value_or(SelectedItem()));
    m_matrixPart->setCaption(nodeCaption(current, m_selection.words()));
}

void TreePage::findDiscriminants() {
    const RunRecord& run = m_runner.run();
    m_discriminantPart->setVisible(m_narrow->isChecked());
    m_matrixPart->setVisible(!m_narrow->isChecked());
    m_discriminants->setDiscriminants({}, {});
    if (m_selection.isNarrowed())
        m_selection.narrowTo({});
    if (!m_narrow->isChecked() || run.request.command != Command::Parse)
        return;

    const std::uint64_t count = std::min(run.size(), mostReadingsToNarrow);
    m_discriminantPart->setCaption(
        count < run.size() ? tr("These tell the first %1 readings apart.").arg(count)
                           : tr("Click a constituent to require it, and again to rule it out."));
    m_runner.ask(
        [count, stop = m_runner.stopFlag()](Session& session) {
            Discriminants found;
            for (std::uint64_t index = 0; index < count && !*stop; ++index)
                found.add(session.reading(index).value_or(Result()).tree);
            return found;
        },
        [this](Discriminants found) {
            m_discriminants->setDiscriminants(std::move(found), m_runner.run().answer.words);
        });
}

} // namespace gramwright
