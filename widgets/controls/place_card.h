#pragma once

#include "engine/text/diagnostic.h"
#include "widgets/style/theme.h"

#include <QTextBrowser>

#include <functional>

namespace gramwright {

/// What is written at a place, cut short if it is long.
QString textAt(const Location& place);

/// A few lines of rich text in which places in the grammar are links.
class PlaceCard : public QTextBrowser {
    Q_OBJECT

public:
    /// Gives the markup. It is called again when the theme changes.
    using Writer = std::function<QString(PlaceCard&)>;

    explicit PlaceCard(QWidget* parent = nullptr);

    /// An empty writer clears the card.
    void setContent(Writer writer);

    // The rest make markup, for a writer.
    QString inked(const QString& text, Ink ink) const;
    /// As in "rules.pl:12".
    QString link(const Location& place);
    /// A table of a place and the uses of macros that led there, each with its text.
    QString quote(const Location& place, const std::vector<Location>& uses = {});

signals:
    void locationChosen(const gramwright::Location& location);

protected:
    void changeEvent(QEvent* event) override;

private:
    QString quotedRow(const QString& lead, const Location& place);
    void write();

    Writer m_writer;
    std::vector<Location> m_places;
};

} // namespace gramwright
