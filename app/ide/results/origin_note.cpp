#include "app/ide/results/origin_note.h"

#include "widgets/avm/matrix_view.h"
#include "widgets/controls/actions.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/place_card.h"
#include "widgets/controls/wording.h"

#include <QMenu>
#include <QToolButton>
#include <QtMath>

#include <algorithm>

namespace gramwright {
namespace {

/// Sets the root and the path. False for a value that only a pending constraint has.
bool locate(const MatrixOutline& outline, Use use, ValuePlace& place) {
    for (const QString& step : outline.path(use).split(':', Qt::SkipEmptyParts))
        place.path.push_back(step.toStdString());
    while (use.owner != Use::noOwner)
        use = outline.home(use.owner);
    place.root = use.arc;
    return use.arc < outline.structure().roots.size();
}

} // namespace

OriginNote::OriginNote(Runner& runner, const Selection& selection, QMenu& menu)
    : m_runner(runner),
      m_selection(selection),
      m_action(makeAction(this, {"origin", tr("Where &Did This Come From?"), tr("Ctrl+I"), "why"},
                          &OriginNote::ask)),
      m_card(new PlaceCard) {
    m_card->setObjectName("originNote");
    m_card->viewport()->setAutoFillBackground(false);
    m_action->setEnabled(false);
    menu.addAction(m_action);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 2, 0);
    row->setSpacing(0);
    row->addWidget(m_card);
    row->addWidget(
        makeButton(makeAction(this, {"closeOrigin", tr("Close"), {}, "close"}, &QWidget::hide),
                   this),
        0, Qt::AlignTop);
    hide();

    connect(m_card, &PlaceCard::locationChosen, this, &OriginNote::locationChosen);
    connect(&selection, &Selection::changed, this, [this] {
        hide();
        m_action->setEnabled(m_selection.valuePlace().has_value());
    });
}

void OriginNote::offerIn(MatrixView& view) {
    view.insertAction(view.actions().value(0), m_action);
    m_views.push_back(&view);
}

void OriginNote::ask() {
    const auto found = std::ranges::find_if(m_views, [this](const MatrixView* view) {
        return view->isVisible() && view->currentItem() != nullptr &&
               view->structure() == m_selection.current().structure;
    });
    std::optional<ValuePlace> place = m_selection.valuePlace();
    if (found == m_views.end() || !place ||
        !locate((*found)->outline(), (*found)->currentItem()->use, *place)) {
        say([](PlaceCard&) { return tr("First click a value in the matrix."); });
        return;
    }

    QString value = (*found)->outline().label((*found)->currentItem()->node);
    value = value.isEmpty() ? tr("The value") : "<b>" + value.toHtmlEscaped() + "</b>";
    if (!place->path.empty())
        value += tr(" at %1").arg(featurePathText(place->path).toHtmlEscaped());
    m_runner.ask([place](Session& session) { return session.origin(*place); },
                 [this, value,
                  about = m_selection.current().structure](const std::optional<Origin>& origin) {
                     if (about == m_selection.current().structure)
                         answer(value, origin);
                 });
}

void OriginNote::answer(const QString& value, const std::optional<Origin>& origin) {
    say([value, origin](PlaceCard& card) {
        if (!origin)
            return tr("%1 was set by no line: it is the least that its feature allows.").arg(value);
        if (origin->location.line == 0)
            return tr("%1 comes from the input or the root.").arg(value);
        return "<p>" + tr("%1 comes from").arg(value) + "</p>" +
               card.quote(origin->location, origin->uses);
    });
    if (origin && origin->location.line > 0)
        emit locationChosen(origin->location);
}

void OriginNote::say(const std::function<QString(PlaceCard&)>& writer) {
    m_card->setContent(writer);
    show();
    parentWidget()->layout()->activate(); // The height of the text depends on its width.
    setFixedHeight(qCeil(m_card->document()->size().height()) + 2);
}

} // namespace gramwright
