#pragma once

#include "engine/text/diagnostic.h"

#include <QLabel>

class QToolButton;

namespace gramwright {

/// A tinted strip for a message that should be seen but needs no answer. Hidden while empty.
class Banner : public QLabel {
    Q_OBJECT

public:
    explicit Banner(QWidget* parent = nullptr);

    void setMessage(const QString& message, Severity severity = Severity::Warning);
    /// Puts a button at the right of the message, or with null takes it away.
    void setOffer(QAction* action);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void placeOffer();

    Severity m_severity = Severity::Warning;
    QToolButton* m_offer = nullptr;
};

} // namespace gramwright
