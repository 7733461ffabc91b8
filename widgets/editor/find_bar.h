#pragma once

#include <QPointer>
#include <QWidget>

class QCheckBox;
class QLabel;
class QLineEdit;
class QRegularExpression;

namespace gramwright {

class GrammarEditor;

/// Case tells a variable from a type, so it counts as soon as the text has a capital.
QRegularExpression searchPattern(const QString& text, bool wholeWords);

/// Finds and replaces text in one editor. It stays hidden until it is opened.
class FindBar : public QWidget {
    Q_OBJECT

public:
    explicit FindBar(QWidget* parent = nullptr);

    void setEditor(GrammarEditor* editor);
    /// Takes the editor's selection, if it is within a line, as the text to find.
    void open();
    void findNext();
    void findPrevious();

protected:
    bool event(QEvent* event) override;

private:
    enum class Start { AtSelection, AfterSelection, BeforeSelection };

    bool find(Start start);
    QRegularExpression pattern() const;
    void replace();
    void replaceAll();
    void dismiss();

    QPointer<GrammarEditor> m_editor;
    QLineEdit* m_sought;
    QLineEdit* m_replacement;
    QCheckBox* m_wholeWords;
    QLabel* m_report;
};

} // namespace gramwright
