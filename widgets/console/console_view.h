#pragma once

#include <QStringList>
#include <QWidget>

#include <functional>

class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace gramwright {

/// A transcript over a line to type in. Up and Down recall lines, and Tab completes a name.
class ConsoleView : public QWidget {
    Q_OBJECT

public:
    /// Gives the names that start with a text.
    using Source = std::function<QStringList(const QString& prefix)>;

    explicit ConsoleView(Source completions, QWidget* parent = nullptr);

    void append(const QString& text);
    QString transcript() const;
    /// Only what is typed at a command's prompt is remembered.
    void setPrompt(const QString& prompt, bool isForCommand);

signals:
    void lineEntered(const QString& line);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void enter();
    void recall(int step);
    void complete();

    Source m_completions;
    QPlainTextEdit* m_transcript;
    QLabel* m_prompt;
    QLineEdit* m_input;
    QStringList m_history;
    qsizetype m_recalled = 0;
    bool m_isForCommand = true;
};

} // namespace gramwright
