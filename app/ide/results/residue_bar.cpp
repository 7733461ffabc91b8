#include "app/ide/results/residue_bar.h"

#include "engine/workbench/dialect_traits.h"
#include "widgets/controls/actions.h"
#include "widgets/controls/elided_label.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/wording.h"

#include <QMenu>
#include <QToolButton>

namespace gramwright {

ResidueBar::ResidueBar(const Workspace& workspace, Runner& runner, const Selection& selection,
                       QMenu& menu)
    : m_workspace(workspace),
      m_runner(runner),
      m_selection(selection),
      m_text(new ElidedLabel),
      m_expand(makeAction(this, {"expand", tr("&Expand Constraints"), tr("Ctrl+E"), "unfold"},
                          [this](bool on) { m_runner.setExpanding(on); })) {
    m_text->setObjectName("residueMessage");
    m_expand->setCheckable(true);
    menu.addAction(m_expand);
    stackIn(this, {makeStrip({m_text, makeLabelledButton(m_expand, tr("Expand"), this)})});
    refresh();

    connect(&selection, &Selection::changed, this, &ResidueBar::refresh);
    connect(&runner, &Runner::stateChanged, this, &ResidueBar::refresh);
}

void ResidueBar::refresh() {
    const SelectedItem& current = m_selection.current();
    const bool canExpand = traitsOfDialect(m_workspace.compilation().dialect).expandsConstraints &&
                           current.result && current.structure;
    const std::size_t pending = canExpand ? current.structure->residue.size() : 0;
    const bool isExpanded = m_runner.run().request.expand;
    const bool isOffered = !current.isDebugged && (isExpanded || pending > 0);
    m_expand->setChecked(isExpanded);
    m_expand->setEnabled(isOffered);
    m_text->setText(isExpanded ? tr("The constraints have been expanded into their instances.")
                               : counted(pending, tr("constraint is pending."),
                                         tr("constraints are pending.")));
    setVisible(isOffered);
}

} // namespace gramwright
