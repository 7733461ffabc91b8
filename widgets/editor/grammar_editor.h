#pragma once

#include "engine/text/diagnostic.h"
#include "engine/text/encoding.h"
#include "engine/text/limits.h"
#include "widgets/editor/breakpoint_gutter.h"
#include "widgets/editor/grammar_lexer.h"
#include "widgets/style/theme.h"

#include <Qsci/qsciscintilla.h>

#include <string>
#include <vector>

namespace gramwright {

/// Edits one file of a grammar. The text is held as UTF-8 with "\n", whatever the file's format.
class GrammarEditor : public QsciScintilla {
    Q_OBJECT

public:
    /// A run of letters, digits and underscores; perhaps an empty one.
    struct Name {
        QString text;
        TextRole role = TextRole::Plain;
        int begin = 0; ///< In bytes.
        Location place;
    };
    /// Gives rich text for a tooltip, or nothing.
    using Describer = std::function<QString(const Name&)>;

    explicit GrammarEditor(Highlighter highlighter, QWidget* parent = nullptr);

    /// Larger files are refused.
    void setLargestFile(std::uintmax_t bytes) { m_largestFile = bytes; }
    /// Keeps the caret's line and the scrolling, for a file that is loaded again. Throws FileError.
    void load(const QString& path);
    /// Writes atomically, in the format that was found. Throws FileError.
    void save();
    /// As save(), but to another file, and this one still counts as changed.
    void saveCopy(const QString& path);
    /// Whether the file no longer holds what was last loaded or saved. Throws FileError.
    bool changedOnDisk() const;

    const QString& path() const { return m_path; }
    const TextFormat& format() const { return m_format; }
    void setFormat(const TextFormat& format) { m_format = format; }
    std::string utf8() const;
    /// Sets the whole text as one edit that can be undone.
    void replaceText(std::string_view text);
    Location caret() const;
    /// Replaces places that do not overlap, as one edit.
    void replaceAt(const std::vector<Location>& places, const QString& text);

    /// The name that a byte position is in or just after.
    Name nameAt(int position);
    Name nameAtCaret();
    void setDescriber(Describer describer) { m_describer = std::move(describer); }
    QString toolTipAt(int position);
    /// Where a byte position is on the desktop.
    QPoint globalPointOf(long position) const;
    /// Says something briefly by the caret.
    void showHint(const QString& text);

    /// Underlines these, and marks their lines in the gutter.
    void setProblems(std::vector<Diagnostic> problems);
    /// The messages of the problems underlined at a byte position.
    QStringList problemsAt(int position) const;
    bool hasProblemMark(int line) const;

    /// Scrolls to a place, puts the caret there, and tints its text until the next edit.
    void showLocation(const Location& location);

    BreakpointGutter& breakpoints() const { return *m_breakpoints; }
    /// Marks the text of the debugger's step in an ink, and frames the uses of macros that led
    /// there. Places in other files are passed over, so with none in this one it clears the marks.
    void markStep(const Location& step, const std::vector<Location>& uses, Ink ink);
    /// Scrolls to the marked step and puts the caret there.
    void showStep();
    QString markedStep() const;

    /// Comments the selected lines out, or back in if all of them are comments.
    void toggleComment();
    /// Indents the selected lines by so many levels, or unindents them.
    void shiftLines(int levels);
    /// Folds or unfolds the clause that the caret is in.
    void toggleFold();

signals:
    /// By a click with Ctrl held, which has moved the caret there.
    void nameActivated();

protected:
    void mousePressEvent(QMouseEvent* event) override;
    bool event(QEvent* event) override;
    void changeEvent(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    std::string bytesOf(const QString& path) const;
    struct Range {
        int begin = 0;
        int end = 0;
    };

    void applyTheme();
    void inkStep();
    void scrollTo(Range range);
    Range stepRange() const;
    void indentNewLine();
    std::pair<int, int> selectedLines() const;
    void fitLineNumbers();
    int positionOf(int line, int column) const;
    Location locationOf(long position) const;
    Range rangeOf(const Location& location) const;
    void indicate(int indicator, Range range, int value = 1);
    void clearIndicator(int indicator);

    GrammarLexer* m_lexer;
    BreakpointGutter* m_breakpoints;
    Ink m_stepInk = Ink::Accent;
    Describer m_describer;
    QString m_path;
    std::uintmax_t m_largestFile = Limits().fileBytes();
    std::string m_loadedBytes;
    std::size_t m_savedHash = 0;
    TextFormat m_format;
    std::vector<Diagnostic> m_problems;
};

} // namespace gramwright
