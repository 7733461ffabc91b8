#include "widgets/controls/banner.h"

#include "widgets/style/theme.h"

#include <QPainter>
#include <QToolButton>

namespace gramwright {
namespace {

constexpr QMargins margins(12, 6, 8, 6);

} // namespace

Banner::Banner(QWidget* parent) : QLabel(parent) {
    setTextFormat(Qt::PlainText);
    setTextInteractionFlags(Qt::TextSelectableByMouse);
    setWordWrap(true);
    setContentsMargins(margins);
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

void Banner::setOffer(QAction* action) {
    if (m_offer == nullptr) {
        m_offer = new QToolButton(this);
        m_offer->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        m_offer->setFocusPolicy(Qt::NoFocus);
    }
    if (action != nullptr)
        m_offer->setDefaultAction(action);
    m_offer->setVisible(action != nullptr);
    m_offer->adjustSize();
    setContentsMargins(margins + QMargins(0, 0, action != nullptr ? m_offer->width() : 0, 0));
    placeOffer();
}

void Banner::placeOffer() {
    if (m_offer != nullptr)
        m_offer->move(width() - m_offer->width() - 4, (height() - m_offer->height()) / 2);
}

void Banner::resizeEvent(QResizeEvent* /*event*/) {
    placeOffer();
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
