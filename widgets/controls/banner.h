#pragma once

#include "engine/text/diagnostic.h"

#include <QLabel>

namespace gramwright {

/// A tinted strip for a message that should be seen but needs no answer. Hidden while empty.
class Banner : public QLabel {
    Q_OBJECT

public:
    explicit Banner(QWidget* parent = nullptr);

    void setMessage(const QString& message, Severity severity = Severity::Warning);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Severity m_severity = Severity::Warning;
};

} // namespace gramwright
