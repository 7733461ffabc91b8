#include "widgets/controls/place_card.h"

#include "widgets/controls/wording.h"
#include "widgets/style/fonts.h"

#include <QEvent>

#include <algorithm>

namespace gramwright {
namespace {

constexpr qsizetype longestQuote = 46;
constexpr std::size_t mostUses = 4;

/// A line in three parts, cut down to what lies around the middle one.
struct Excerpt {
    QString before;
    QString meant;
    QString after;
};

Excerpt excerptOf(const Location& place) {
    const std::u32string line = QString::fromStdString(place.lineText).toStdU32String();
    const auto offsetOf = [&](int column) {
        return std::min(line.size(), static_cast<std::size_t>(std::max(column, 1) - 1));
    };
    const std::size_t begin = offsetOf(place.column);
    const std::size_t end =
        place.endLine > place.line ? line.size() : std::max(begin, offsetOf(place.endColumn));
    Excerpt parts{QString::fromStdU32String(line.substr(0, begin)),
                  QString::fromStdU32String(line.substr(begin, end - begin)).simplified(),
                  QString::fromStdU32String(line.substr(end))};
    parts.before = (parts.before + '.').simplified().chopped(1);
    parts.after = ('.' + parts.after).simplified().mid(1);

    if (parts.meant.size() > longestQuote)
        parts.meant = parts.meant.left(longestQuote - 1) + "…";
    const qsizetype room = longestQuote - parts.meant.size();
    if (const qsizetype share = std::max(room * 2 / 3, room - parts.after.size());
        parts.before.size() > share + 1)
        parts.before = "…" + parts.before.right(share);
    if (const qsizetype rest = std::max<qsizetype>(0, room - parts.before.size());
        parts.after.size() > rest + 1)
        parts.after = parts.after.left(rest) + "…";
    return parts;
}

bool holds(const Location& outer, const Location& inner) {
    return outer.file == inner.file &&
           std::tie(outer.line, outer.column) <= std::tie(inner.line, inner.column) &&
           std::tie(inner.endLine, inner.endColumn) <= std::tie(outer.endLine, outer.endColumn);
}

} // namespace

QString textAt(const Location& place) {
    return excerptOf(place).meant;
}

PlaceCard::PlaceCard(QWidget* parent) : QTextBrowser(parent) {
    setFrameShape(QFrame::NoFrame);
    setOpenLinks(false);
    setMinimumHeight(fontMetrics().height() * 2);
    document()->setDocumentMargin(8);
    document()->setDefaultStyleSheet("p { margin: 0 0 3px 0 } a { text-decoration: none }");
    connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& url) {
        const Location place = m_places.at(url.path().toULongLong()); // A receiver may write anew.
        emit locationChosen(place);
    });
}

void PlaceCard::setContent(Writer writer) {
    m_writer = std::move(writer);
    write();
}

void PlaceCard::write() {
    m_places.clear();
    setHtml(m_writer ? m_writer(*this) : QString());
}

void PlaceCard::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        write();
}

QString PlaceCard::inked(const QString& text, Ink ink) const {
    return QString("<span style='color:%1'>%2</span>")
        .arg(color(ink, themeOf(palette())).name(), text.toHtmlEscaped());
}

QString PlaceCard::link(const Location& place) {
    m_places.push_back(place);
    return QString("<a href='place:%1'>%2</a>")
        .arg(QString::number(m_places.size() - 1), inked(placeText(place), Ink::Accent));
}

QString PlaceCard::quotedRow(const QString& lead, const Location& place) {
    const Excerpt parts = excerptOf(place);
    return QString(
               "<tr><td style='white-space:pre; padding-right:8px'>%1%2</td>"
               "<td valign='middle' style=\"font-family:'%3'; font-size:%4pt\">%5%6%7</td></tr>")
        .arg(inked(lead, Ink::Muted), link(place), codeFont().family(),
             QString::number(codeFont().pointSize()), inked(parts.before, Ink::Muted),
             "<b>" + parts.meant.toHtmlEscaped() + "</b>", inked(parts.after, Ink::Muted));
}

QString PlaceCard::quote(const Location& place, const std::vector<Location>& uses) {
    QString rows = place.line > 0 ? quotedRow({}, place) : QString();
    // A value that is written as a macro's argument has only been passed on by the uses within.
    const auto written =
        std::ranges::find_if(uses, [&](const Location& use) { return holds(use, place); });
    const auto first =
        static_cast<std::size_t>(written == uses.end() ? 0 : written + 1 - uses.begin());
    for (std::size_t use = first; use < uses.size(); ++use) {
        // Of a long chain, the outermost use matters most: it is the entry or the rule.
        if (uses[use].line > 0 && (use + 1 < first + mostUses || use + 1 == uses.size()))
            rows += quotedRow(tr("used at "), uses[use]);
    }
    return rows.isEmpty() ? rows : "<table cellspacing='0'>" + rows + "</table>";
}

} // namespace gramwright
