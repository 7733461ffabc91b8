#pragma once

#include <QObject>
#include <QString>

#include <cstdint>
#include <vector>

class QsciScintilla;

namespace gramwright {

/// The breakpoints beside an editor's lines. Each stays with its text as the file is edited.
class BreakpointGutter : public QObject {
    Q_OBJECT

public:
    enum class Look : std::uint8_t { Plain, Conditional, Disabled };

    struct Mark {
        int line = 0;
        QString text; ///< The line's, trimmed. By this it is found again in a file that changed.
        Look look = Look::Plain;
    };

    /// Takes three markers, from the one given, and the clicks in all sensitive margins.
    BreakpointGutter(QsciScintilla& editor, int firstMarker);

    /// One whose line has other text goes to the nearest line with its own, if there is any.
    void setMarks(std::vector<Mark> marks);
    /// Those that were set, in the same order, where they are now.
    const std::vector<Mark>& marks() const { return m_marks; }
    QString textAt(int line) const;
    /// The nearest line with this text, at most so far away, or else the line given.
    int lineWith(const QString& text, int line, int reach) const;
    void applyTheme();

signals:
    void clicked(int line);
    void rightClicked(int line);
    /// An edit has changed the line or the text of a mark.
    void moved();

private:
    void draw();
    void follow();

    QsciScintilla& m_editor;
    int m_firstMarker;
    std::vector<Mark> m_marks;
    std::vector<int> m_handles;
    bool m_wasEmptied = false;
};

} // namespace gramwright
