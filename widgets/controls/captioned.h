#pragma once

#include <QWidget>

namespace gramwright {

class ElidedLabel;

/// A view under one line that says what it shows. The line is hidden while empty.
class Captioned : public QWidget {
    Q_OBJECT

public:
    explicit Captioned(QWidget* view);

    void setCaption(const QString& text);

private:
    ElidedLabel* m_caption;
};

} // namespace gramwright
