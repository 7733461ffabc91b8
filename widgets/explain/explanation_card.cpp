#include "widgets/explain/explanation_card.h"

#include "widgets/controls/place_card.h"
#include "widgets/controls/wording.h"

namespace gramwright {
namespace {

QString tr(const char* text) {
    return PlaceCard::tr(text);
}

QString sidesMarkup(PlaceCard& card, const std::vector<Explanation::Side>& sides) {
    QString markup;
    for (const Explanation::Side& side : sides) {
        const QString lines = card.quote(side.origin.location, side.origin.uses);
        markup +=
            QString("<p style='margin:4px 0 0 0'><b>%1</b> %2</p>%3")
                .arg(card.inked(QString::fromStdString(side.value), Ink::Error),
                     lines.isEmpty() ? tr("comes from no line of the grammar") : tr("comes from"),
                     lines);
    }
    return markup;
}

QString piecesMarkup(const PlaceCard& card, const std::vector<Explanation::Piece>& pieces,
                     const std::vector<std::string>& words) {
    QString rows;
    for (const Explanation::Piece& piece : pieces) {
        rows += QString("<tr><td style='padding-right:12px'>%1</td><td><i>%2</i></td></tr>")
                    .arg(QString::fromStdString(piece.label).toHtmlEscaped(),
                         card.inked(spanText(words, piece.from, piece.to), Ink::Type));
    }
    return rows.isEmpty() ? rows : "<table>" + rows + "</table>";
}

} // namespace

QString headlineOf(const Explanation& explanation) {
    if (explanation.sides.size() == 2) {
        const QString values =
            QString::fromStdString(explanation.sides[0].value + " ✗ " + explanation.sides[1].value);
        return explanation.path.empty()
                   ? values
                   : QString::fromStdString(explanation.path.back()) + ": " + values;
    }
    switch (explanation.kind) {
    case Explanation::Kind::Word:
        return tr("An unknown word");
    case Explanation::Kind::Root:
        return tr("The root rejects it");
    case Explanation::Kind::Pieces:
        return explanation.pieces.empty() ? tr("The parse stops early") : tr("Only pieces parse");
    default:
        const QString goal = textAt(explanation.location);
        return goal.isEmpty() ? tr("A goal fails") : tr("%1 fails").arg(goal);
    }
}

QString sceneOf(const Explanation& explanation, const std::vector<std::string>& words) {
    QStringList parts{explanation.kind == Explanation::Kind::Root
                          ? tr("the root")
                          : QString::fromStdString(explanation.rule)};
    if (const QString covered = spanText(words, explanation.from, explanation.to);
        !covered.isEmpty())
        parts << "“" + covered + "”";
    parts.removeAll(QString());
    return parts.join("  ·  ");
}

void showExplanation(PlaceCard& card, const Explanation& explanation,
                     const std::vector<std::string>& words) {
    card.setContent([explanation, words](PlaceCard& on) {
        QString markup = "<p>" + asSentence(explanation.text).toHtmlEscaped();
        if (explanation.sides.empty())
            markup += "</p>" + on.quote(explanation.location);
        else if (explanation.location.line > 0)
            markup += ' ' + on.link(explanation.location) + "</p>";
        else
            markup += "</p>";
        return markup + sidesMarkup(on, explanation.sides) +
               piecesMarkup(on, explanation.pieces, words);
    });
}

} // namespace gramwright
