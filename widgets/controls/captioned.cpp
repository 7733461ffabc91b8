#include "widgets/controls/captioned.h"

#include "widgets/controls/elided_label.h"
#include "widgets/controls/layouts.h"

namespace gramwright {

Captioned::Captioned(QWidget* view) : m_caption(new ElidedLabel(this)) {
    m_caption->setContentsMargins(8, 4, 8, 2);
    m_caption->setAutoFillBackground(true);
    m_caption->setBackgroundRole(QPalette::Base);
    m_caption->setForegroundRole(QPalette::PlaceholderText);
    stackIn(this, {m_caption, view});
    m_caption->hide();
}

void Captioned::setCaption(const QString& text) {
    m_caption->setText(text);
    m_caption->setVisible(!text.isEmpty());
}

} // namespace gramwright
