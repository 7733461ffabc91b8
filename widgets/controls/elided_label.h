#pragma once

#include <QLabel>

namespace gramwright {

/// One line of plain text that takes the room it is given, and ends in "…" if that is too little.
class ElidedLabel : public QLabel {
    Q_OBJECT

public:
    explicit ElidedLabel(QWidget* parent = nullptr);

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace gramwright
