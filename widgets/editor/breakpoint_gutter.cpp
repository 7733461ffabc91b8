#include "widgets/editor/breakpoint_gutter.h"

#include "widgets/style/theme.h"

#include <Qsci/qsciscintilla.h>

#include <algorithm>
#include <utility>

namespace gramwright {

BreakpointGutter::BreakpointGutter(QsciScintilla& editor, int firstMarker)
    : QObject(&editor), m_editor(editor), m_firstMarker(firstMarker) {
    for (const Look look : {Look::Plain, Look::Conditional, Look::Disabled})
        editor.markerDefine(QsciScintilla::Circle, firstMarker + static_cast<int>(look));
    connect(&editor, &QsciScintilla::marginClicked, this,
            [this](int, int line) { emit clicked(line + 1); });
    connect(&editor, &QsciScintilla::marginRightClicked, this,
            [this](int, int line) { emit rightClicked(line + 1); });
    connect(&editor, &QsciScintilla::textChanged, this, &BreakpointGutter::follow);
}

void BreakpointGutter::applyTheme() {
    const auto paint = [this](Look look, Ink rim, Ink fill) {
        const Theme theme = themeOf(m_editor.palette());
        const int marker = m_firstMarker + static_cast<int>(look);
        m_editor.setMarkerForegroundColor(color(rim, theme), marker);
        m_editor.setMarkerBackgroundColor(color(fill, theme), marker);
    };
    paint(Look::Plain, Ink::Error, Ink::Error);
    paint(Look::Conditional, Ink::Error, Ink::Clash);
    paint(Look::Disabled, Ink::Muted, Ink::Paper);
}

QString BreakpointGutter::textAt(int line) const {
    return m_editor.text(line - 1).trimmed();
}

int BreakpointGutter::lineWith(const QString& text, int line, int reach) const {
    const int lines = m_editor.lines();
    line = std::clamp(line, 1, lines);
    for (int distance = 0; distance <= std::min(reach, lines) && !text.isEmpty(); ++distance) {
        for (const int other : {line + distance, line - distance}) {
            if (other >= 1 && other <= lines && textAt(other) == text)
                return other;
        }
    }
    return line;
}

void BreakpointGutter::setMarks(std::vector<Mark> marks) {
    m_marks = std::move(marks);
    for (Mark& mark : m_marks) {
        mark.line = lineWith(mark.text, mark.line, m_editor.lines());
        mark.text = textAt(mark.line);
    }
    draw();
}

void BreakpointGutter::draw() {
    for (const int handle : std::exchange(m_handles, {}))
        m_editor.markerDeleteHandle(handle);
    for (const Mark& mark : m_marks) {
        m_handles.push_back(
            m_editor.markerAdd(mark.line - 1, m_firstMarker + static_cast<int>(mark.look)));
    }
}

void BreakpointGutter::follow() {
    // Text that replaces the whole file comes in two edits, and the first sweeps all marks
    // together.
    const bool wasEmptied = std::exchange(m_wasEmptied, m_editor.length() == 0);
    if (m_marks.empty() || m_wasEmptied)
        return;
    bool hasMoved = false;
    for (std::size_t index = 0; index < m_marks.size(); ++index) {
        Mark& mark = m_marks[index];
        // A line break that is typed within the indent leaves the marker one line too high.
        const int line = wasEmptied
                             ? lineWith(mark.text, mark.line, m_editor.lines())
                             : lineWith(mark.text, m_editor.markerLine(m_handles[index]) + 1, 1);
        hasMoved = hasMoved || line != mark.line || textAt(line) != mark.text;
        mark.line = line;
        mark.text = textAt(line);
    }
    draw();
    if (hasMoved)
        emit moved();
}

} // namespace gramwright
