#include "widgets/controls/banner.h"

#include "widgets/style/theme.h"

#include <QPainter>

namespace gramwright {

Banner::Banner(QWidget* parent) : QLabel(parent) {
    setTextFormat(Qt::PlainText);
    setTextInteractionFlags(Qt::TextSelectableByMouse);
    setWordWrap(true);
    setContentsMargins(12, 6, 8, 6);
    // A long word in a message must not widen the panel.
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    hide();
}

void Banner::setMessage(const QString& message, Severity severity) {
    constexpr qsizetype longest = 500;
    m_severity = severity;
    setText(message.size() > longest ? message.left(longest) + "…" : message);
    setVisible(!message.isEmpty());
    update();
}

void Banner::paintEvent(QPaintEvent* event) {
    const Theme theme = themeOf(palette());
    const bool isError = m_severity == Severity::Error;
    QPainter painter(this);
    painter.fillRect(rect(), color(isError ? Ink::ErrorWash : Ink::WarningWash, theme));
    painter.fillRect(0, 0, 3, height(), color(isError ? Ink::Error : Ink::Warning, theme));
    painter.end();
    QLabel::paintEvent(event);
}

} // namespace gramwright
