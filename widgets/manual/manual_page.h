#pragma once

#include <QTextBrowser>

namespace gramwright {

/// Shows Markdown pages that are compiled into the program, and follows the links between them.
class ManualPage : public QTextBrowser {
    Q_OBJECT

public:
    explicit ManualPage(QWidget* parent = nullptr);

    QVariant loadResource(int type, const QUrl& name) override;

protected:
    void changeEvent(QEvent* event) override;

private:
    void typeset();
    void typesetBlock(const QTextBlock& block);
    void typesetTables();
    void follow(const QUrl& link);
    void arriveAt(const QUrl& address);

    QUrl m_address; ///< Unlike source(), it is up to date when sourceChanged() is emitted.
};

} // namespace gramwright
