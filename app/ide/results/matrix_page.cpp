#include "app/ide/results/matrix_page.h"

#include "widgets/controls/actions.h"
#include "widgets/controls/captioned.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/wording.h"

#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QSplitter>
#include <QToolButton>

namespace gramwright {

void showSelected(MatrixView& view, const SelectedItem& item, const SelectedItem& pinned) {
    const bool isWhole = item.structure && item.node == 0;
    if (isWhole && !item.clashes.empty()) {
        view.setMarked({*item.structure, item.clashes});
        return;
    }
    view.setStructure(item.structure,
                      pinned.structure || !isWhole ? pinned.structure : item.before);
    if (isWhole && !item.focus.empty())
        view.pointAt(item.focus);
}

MatrixPage::MatrixPage(Runner& runner, const Selection& selection, MatrixSettings& settings,
                       QMenu& menu)
    : m_runner(runner),
      m_selection(selection),
      m_pinnedMatrix(settings.makeView("pinnedMatrix")),
      m_matrix(settings.makeView("matrix")),
      m_pinnedPart(new Captioned(m_pinnedMatrix)),
      m_matrixPart(new Captioned(m_matrix)),
      m_parts(makeSplitter(Qt::Vertical, {{m_pinnedPart, 1}, {m_matrixPart, 1}})),
      m_search(makeSearchField("matrixSearch", tr("Find a feature or a value"))),
      m_matchCount(new QLabel),
      m_unify(makeAction(
          this, {"unify", tr("Unif&y with the Pinned Structure"), tr("Ctrl+Shift+P"), "unify"},
          [this] {
              emit wanted();
              showSelection();
          })) {
    m_matrix->setPlaceholder(
        tr("Run a sentence, a word, a description or a query to see its structure."));
    setFocusProxy(m_matrix);

    QAction* find =
        makeAction(this, {"findInMatrix", tr("&Find in Matrix"), tr("Ctrl+Alt+F")}, [this] {
            emit wanted();
            m_search->setFocus();
            m_search->selectAll();
        });
    QAction* hidden = settings.makeMenu(this)->menuAction();
    m_unify->setCheckable(true);
    m_unify->setEnabled(false);
    menu.addActions({m_unify, find, hidden});
    QToolButton* hiddenButton = makeButton(hidden, this);
    hiddenButton->setPopupMode(QToolButton::InstantPopup);
    stackIn(this, {makeStrip({m_search, m_matchCount, makeButton(m_unify, this), hiddenButton}),
                   m_parts});
    m_pinnedPart->hide();

    connect(&selection, &Selection::changed, this, &MatrixPage::showSelection);
    connect(m_matrix, &MatrixView::matchesChanged, this, &MatrixPage::showMatchCount);
    for (MatrixView* view : {m_matrix, m_pinnedMatrix}) {
        connect(m_search, &QLineEdit::textChanged, view, &MatrixView::search);
        connect(m_search, &QLineEdit::returnPressed, view, &MatrixView::goToNextMatch);
    }
}

void MatrixPage::resizeEvent(QResizeEvent* /*event*/) {
    m_parts->setOrientation(width() > height() ? Qt::Horizontal : Qt::Vertical);
}

void MatrixPage::showSelection() {
    const SelectedItem& current = m_selection.current();
    const SelectedItem pinned = m_selection.pinned().value_or(SelectedItem());
    m_unify->setEnabled(current.structure && pinned.structure);
    m_unify->setChecked(m_unify->isChecked() && m_unify->isEnabled());
    if (m_unify->isChecked()) {
        m_runner.ask([first = pinned.structure, second = current.structure](
                         Session& session) { return session.unify(*first, *second); },
                     [this, about = current.structure](const std::optional<Unification>& unified) {
                         if (!m_unify->isChecked() || about != m_selection.current().structure)
                             return;
                         m_unify->setChecked(unified.has_value());
                         if (unified)
                             showUnification(*unified);
                         else
                             showSelection();
                     });
        return;
    }
    showSelected(*m_matrix, current, pinned);
    m_pinnedMatrix->setStructure(pinned.structure, current.structure);
    m_pinnedPart->setVisible(pinned.structure != nullptr);
    m_pinnedPart->setCaption(tr("Pinned: %1").arg(pinned.title));
    m_matrixPart->setCaption(pinned.structure || !current.result ? current.title : QString());
}

void MatrixPage::showUnification(const Unification& unified) {
    QString caption = tr("They unify.");
    if (unified.results > 1) {
        caption = (unified.results == Unification::mostResults
                       ? tr("They unify in %1 ways or more. This is the first.")
                       : tr("They unify in %1 ways. This is the first."))
                      .arg(unified.results);
    } else if (!unified.broken.empty()) {
        const QString place =
            unified.brokenAt.line > 0 ? " (" + placeText(unified.brokenAt) + ')' : QString();
        caption = tr("They do not unify under the constraints: %1%2.")
                      .arg(QString::fromStdString(unified.broken), place);
    } else if (unified.results == 0) {
        caption = tr("They do not unify: %1.")
                      .arg(counted(unified.clashes.size(), tr("clash"), tr("clashes")));
    }
    if (unified.results > 0 && unified.omitsGoals)
        caption += tr(" Goals that waited in an earlier run were left out.");
    m_pinnedPart->hide();
    m_matrixPart->setCaption(caption);
    m_matrix->setMarked(withClashes(unified));
}

void MatrixPage::showMatchCount() {
    m_matchCount->setText(m_search->text().isEmpty()
                              ? QString()
                              : counted(m_matrix->matchCount(), tr("match"), tr("matches")));
}

} // namespace gramwright
