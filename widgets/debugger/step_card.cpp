#include "widgets/debugger/step_card.h"

#include "widgets/controls/place_card.h"
#include "widgets/controls/wording.h"
#include "widgets/debugger/step_look.h"

namespace gramwright {
namespace {

/// The ports of backtracking carry the clash that began it, which is then not their own.
QString clashMarkup(const PlaceCard& card, const StepState::Conflict& clash, Port port) {
    const auto value = [&](const std::string& text) {
        return "<b>" + card.inked(QString::fromStdString(text), Ink::Error) + "</b>";
    };
    const QString wording = port == Port::Fail && clash.root
                                ? PlaceCard::tr("%1 clashes with %2")
                                : PlaceCard::tr("Backtracking since %1 clashed with %2");
    QString line = wording.arg(value(clash.first), value(clash.second));
    if (!clash.path.empty())
        line += PlaceCard::tr(" at %1").arg(card.inked(featurePathText(clash.path), Ink::Feature));
    return "<p>" + line + "</p>";
}

} // namespace

void showStep(PlaceCard& card, const StepState& state) {
    card.setContent([event = state.event, clash = state.clash](PlaceCard& on) {
        QString markup = QString("<p><b>%1</b>&nbsp; %2</p>")
                             .arg(on.inked(portText(event.port), inkOf(event.port)),
                                  QString::fromStdString(event.text).toHtmlEscaped());
        if (clash)
            markup += clashMarkup(on, *clash, event.port);
        return markup + on.quote(event.location, event.uses);
    });
}

} // namespace gramwright
