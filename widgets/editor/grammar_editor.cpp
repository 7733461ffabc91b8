#include "widgets/editor/grammar_editor.h"

#include "engine/text/atomic_write.h"
#include "widgets/style/fonts.h"

#include <QFileInfo>
#include <QHelpEvent>
#include <QToolTip>
#include <Qsci/qscicommandset.h>

#include <algorithm>
#include <utility>

namespace gramwright {
namespace {

constexpr int numberMargin = 0;
constexpr int markMargin = 1;
constexpr int foldMargin = 2;

// Where marks meet, the higher number is drawn on top.
constexpr int warningMarker = 0;
constexpr int errorMarker = 1;
constexpr int firstBreakpointMarker = 2;
constexpr int useMarker = 5;
constexpr int stepMarker = 6;
constexpr int locationIndicator = 8;
constexpr int warningIndicator = 9;
constexpr int errorIndicator = 10;
constexpr int useIndicator = 11;
constexpr int stepIndicator = 12;

std::size_t hashOf(const std::string& text) {
    return std::hash<std::string>()(text);
}

} // namespace

GrammarEditor::GrammarEditor(Highlighter highlighter, QWidget* parent)
    : QsciScintilla(parent),
      m_lexer(new GrammarLexer(std::move(highlighter), this)),
      m_breakpoints(new BreakpointGutter(*this, firstBreakpointMarker)) {
    setFrameShape(QFrame::NoFrame);
    setUtf8(true);
    setEolMode(EolUnix);
    setIndentationsUseTabs(false);
    setIndentationWidth(2);
    setBackspaceUnindents(true);
    setCaretLineVisible(true);
    setCaretWidth(2);
    setExtraAscent(1);
    setExtraDescent(1);
    setScrollWidth(1);
    setScrollWidthTracking(true);

    setMarginLineNumbers(numberMargin, true);
    setMarginWidth(markMargin, 16);
    setMarginSensitivity(numberMargin, true);
    setMarginSensitivity(markMargin, true);
    SendScintilla(SCI_SETMARGINCURSORN, numberMargin, long{SC_CURSORARROW});
    SendScintilla(SCI_SETMARGINCURSORN, markMargin, long{SC_CURSORARROW});
    setFolding(PlainFoldStyle, foldMargin);
    setMarginWidth(foldMargin, 12);
    SendScintilla(SCI_SETMARGINLEFT, 0UL, 4L);
    SendScintilla(SCI_MARKERDEFINE, SC_MARKNUM_FOLDER, SC_MARK_ARROW);
    SendScintilla(SCI_MARKERDEFINE, SC_MARKNUM_FOLDEROPEN, SC_MARK_ARROWDOWN);
    markerDefine(LeftRectangle, warningMarker);
    markerDefine(LeftRectangle, errorMarker);
    markerDefine(RightArrow, useMarker);
    markerDefine(RightArrow, stepMarker);
    for (const int indicator : {useIndicator, stepIndicator}) {
        indicatorDefine(FullBoxIndicator, indicator);
        setIndicatorDrawUnder(true, indicator);
    }
    indicatorDefine(FullBoxIndicator, locationIndicator);
    setIndicatorDrawUnder(true, locationIndicator);
    indicatorDefine(SquigglePixmapIndicator, warningIndicator);
    indicatorDefine(SquigglePixmapIndicator, errorIndicator);

    // Scintilla would keep these keys from the window's menus.
    for (const QKeyCombination key :
         {Qt::CTRL | Qt::Key_Slash, Qt::CTRL | Qt::Key_L, Qt::CTRL | Qt::Key_BracketLeft,
          Qt::CTRL | Qt::Key_BracketRight, Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Minus,
          Qt::CTRL | Qt::Key_T, Qt::CTRL | Qt::SHIFT | Qt::Key_T}) {
        if (QsciCommand* command = standardCommands()->boundTo(key.toCombined()))
            command->setKey(0);
    }

    applyTheme();
    connect(this, &QsciScintillaBase::SCN_CHARADDED, this, [this](int character) {
        if (character == '\n')
            indentNewLine();
    });
    connect(this, &QsciScintilla::linesChanged, this, &GrammarEditor::fitLineNumbers);
    connect(this, &QsciScintillaBase::SCN_ZOOM, this, &GrammarEditor::fitLineNumbers);
    connect(this, &QsciScintilla::textChanged, this, [this] { clearIndicator(locationIndicator); });
}

std::string GrammarEditor::bytesOf(const QString& path) const {
    return readTextBytes(QFileInfo(path).filesystemFilePath(), m_largestFile);
}

void GrammarEditor::load(const QString& path) {
    m_loadedBytes = bytesOf(path);
    const DecodedText file = decode(m_loadedBytes);
    const int topLine = firstVisibleLine();
    const long caretLine = SendScintilla(SCI_LINEFROMPOSITION, SendScintilla(SCI_GETCURRENTPOS));
    m_path = path;
    m_format = file.format;
    m_savedHash = hashOf(file.text);

    // Unlike setText(), this does not stop at a null character, which saving would then lose.
    SendScintilla(SCI_CLEARALL);
    SendScintilla(SCI_APPENDTEXT, file.text.size(), file.text.c_str());
    SendScintilla(SCI_EMPTYUNDOBUFFER);
    setModified(false);
    SendScintilla(SCI_GOTOLINE, caretLine);
    setFirstVisibleLine(topLine);
}

void GrammarEditor::save() {
    saveCopy(m_path);
    m_savedHash = hashOf(utf8());
    setModified(false);
}

void GrammarEditor::saveCopy(const QString& path) {
    convertEols(EolUnix); // Pasted text may have brought other line ends.
    // Mixed line ends and stray bytes do not survive decoding, so unchanged text goes as it came.
    const std::string text = utf8();
    const DecodedText loaded = decode(m_loadedBytes);
    const bool isAsLoaded = loaded.text == text && loaded.format == m_format;
    writeAtomically(QFileInfo(path).filesystemFilePath(),
                    isAsLoaded ? m_loadedBytes : encode(text, m_format));
}

bool GrammarEditor::changedOnDisk() const {
    return hashOf(decode(bytesOf(m_path)).text) != m_savedHash;
}

std::string GrammarEditor::utf8() const {
    return {static_cast<const char*>(SendScintillaPtrResult(SCI_GETCHARACTERPOINTER)),
            static_cast<std::size_t>(length())};
}

void GrammarEditor::replaceText(std::string_view text) {
    SendScintilla(SCI_TARGETWHOLEDOCUMENT);
    SendScintilla(SCI_REPLACETARGET, text.size(), text.data());
}

void GrammarEditor::replaceAt(const std::vector<Location>& places, const QString& text) {
    std::vector<Range> ranges;
    std::ranges::transform(places, std::back_inserter(ranges),
                           [this](const Location& place) { return rangeOf(place); });
    std::ranges::sort(ranges, std::greater(), &Range::begin); // Later text moves with each edit.
    const QByteArray bytes = text.toUtf8();
    beginUndoAction();
    for (const Range range : ranges) {
        SendScintilla(SCI_SETTARGETRANGE, static_cast<unsigned long>(range.begin), long{range.end});
        SendScintilla(SCI_REPLACETARGET, static_cast<std::size_t>(bytes.size()), bytes.constData());
    }
    endUndoAction();
}

GrammarEditor::Name GrammarEditor::nameAt(int position) {
    const auto edge = [&](unsigned message) {
        return static_cast<int>(SendScintilla(message, static_cast<unsigned long>(position), 1L));
    };
    const int begin = edge(SCI_WORDSTARTPOSITION);
    const int end = edge(SCI_WORDENDPOSITION);
    if (const auto styled = static_cast<int>(SendScintilla(SCI_GETENDSTYLED)); styled < end)
        recolor(styled, end);
    const long style = SendScintilla(SCI_GETSTYLEAT, begin < end ? begin : std::max(0, begin - 1));
    return {text(begin, end), static_cast<TextRole>(style), begin, locationOf(begin)};
}

GrammarEditor::Name GrammarEditor::nameAtCaret() {
    return nameAt(static_cast<int>(SendScintilla(SCI_GETCURRENTPOS)));
}

QPoint GrammarEditor::globalPointOf(long position) const {
    const QPoint point(static_cast<int>(SendScintilla(SCI_POINTXFROMPOSITION, 0UL, position)),
                       static_cast<int>(SendScintilla(SCI_POINTYFROMPOSITION, 0UL, position)));
    return viewport()->mapToGlobal(point);
}

void GrammarEditor::showHint(const QString& text) {
    QToolTip::showText(globalPointOf(SendScintilla(SCI_GETCURRENTPOS)), text, viewport());
}

QString GrammarEditor::toolTipAt(int position) {
    QString tip;
    for (const QString& message : problemsAt(position))
        tip += "<p>" + message.toHtmlEscaped() + "</p>";
    return tip.isEmpty() && m_describer ? m_describer(nameAt(position)) : tip;
}

Location GrammarEditor::caret() const {
    return locationOf(SendScintilla(SCI_GETCURRENTPOS));
}

Location GrammarEditor::locationOf(long position) const {
    const long line = SendScintilla(SCI_LINEFROMPOSITION, position);
    const auto start = static_cast<unsigned long>(SendScintilla(SCI_POSITIONFROMLINE, line));
    return {.file = m_path.toStdString(),
            .line = static_cast<int>(line) + 1,
            .column = static_cast<int>(SendScintilla(SCI_COUNTCHARACTERS, start, position)) + 1};
}

void GrammarEditor::setProblems(std::vector<Diagnostic> problems) {
    m_problems = std::move(problems);
    markerDeleteAll(warningMarker);
    markerDeleteAll(errorMarker);
    clearIndicator(warningIndicator);
    clearIndicator(errorIndicator);

    // An underline's value is its problem's number, so that the link follows edits.
    int number = 0;
    for (const Diagnostic& problem : m_problems) {
        ++number;
        if (problem.location.line == 0)
            continue;
        const bool isError = problem.severity == Severity::Error;
        Range range = rangeOf(problem.location);
        if (range.begin == range.end) { // Something is missing here: mark what it should follow.
            range.begin = static_cast<int>(SendScintilla(SCI_POSITIONBEFORE, range.end));
        }
        indicate(isError ? errorIndicator : warningIndicator, range, number);
        markerAdd(std::min(problem.location.line, lines()) - 1,
                  isError ? errorMarker : warningMarker);
    }
}

QStringList GrammarEditor::problemsAt(int position) const {
    QStringList messages;
    for (const int indicator : {errorIndicator, warningIndicator}) {
        const auto number = static_cast<std::size_t>(SendScintilla(
            SCI_INDICATORVALUEAT, static_cast<unsigned long>(indicator), long{position}));
        if (number > 0 && number <= m_problems.size())
            messages << QString::fromStdString(m_problems[number - 1].message);
    }
    return messages;
}

bool GrammarEditor::hasProblemMark(int line) const {
    return (markersAtLine(line - 1) & (1U << warningMarker | 1U << errorMarker)) != 0;
}

void GrammarEditor::showLocation(const Location& location) {
    clearIndicator(locationIndicator);
    if (location.line == 0)
        return;
    const Range range = rangeOf(location);
    indicate(locationIndicator, range);
    scrollTo(range);
}

void GrammarEditor::scrollTo(Range range) {
    const int first = locationOf(range.begin).line - 1;
    const auto visibleLines = static_cast<int>(SendScintilla(SCI_LINESONSCREEN));
    SendScintilla(SCI_ENSUREVISIBLE, first); // Unfolds, and leaves the scrolling to us.
    const auto top = static_cast<int>(SendScintilla(SCI_VISIBLEFROMDOCLINE, first));
    const int bottom = top + locationOf(range.end).line - 1 - first;
    if (top < firstVisibleLine() || bottom >= firstVisibleLine() + visibleLines)
        setFirstVisibleLine(std::max(0, top - std::max(1, (visibleLines - (bottom - top)) / 2)));
    SendScintilla(SCI_SETXOFFSET, 0UL);
    SendScintilla(SCI_GOTOPOS, range.begin);
    SendScintilla(SCI_CHOOSECARETX);
}

void GrammarEditor::markStep(const Location& step, const std::vector<Location>& uses, Ink ink) {
    const auto mark = [this](Location place, int marker, int indicator) {
        if (place.line == 0 || place.file != m_path.toStdString())
            return;
        // Lines may have come or gone since the run began.
        const QString text = QString::fromStdString(place.lineText).trimmed();
        const int shift = m_breakpoints->lineWith(text, place.line, lines()) - place.line;
        place.line += shift;
        place.endLine += shift;
        markerAdd(place.line - 1, marker);
        indicate(indicator, rangeOf(place));
    };
    markerDeleteAll(useMarker);
    markerDeleteAll(stepMarker);
    clearIndicator(useIndicator);
    clearIndicator(stepIndicator);
    for (const Location& use : uses)
        mark(use, useMarker, useIndicator);
    mark(step, stepMarker, stepIndicator);
    m_stepInk = ink;
    inkStep();
}

GrammarEditor::Range GrammarEditor::stepRange() const {
    const auto ask = [this](unsigned message, int position) {
        return static_cast<int>(SendScintilla(message, stepIndicator, long{position}));
    };
    const int begin = ask(SCI_INDICATORVALUEAT, 0) != 0 ? 0 : ask(SCI_INDICATOREND, 0);
    return {begin, ask(SCI_INDICATORVALUEAT, begin) != 0 ? ask(SCI_INDICATOREND, begin) : begin};
}

void GrammarEditor::showStep() {
    clearIndicator(locationIndicator);
    if (const Range range = stepRange(); range.begin < range.end) {
        scrollTo(range);
        if (locationOf(range.begin).line == locationOf(range.end).line)
            SendScintilla(SCI_SCROLLRANGE, static_cast<unsigned long>(range.end),
                          long{range.begin});
    }
}

QString GrammarEditor::markedStep() const {
    const Range range = stepRange();
    return text(range.begin, range.end);
}

void GrammarEditor::inkStep() {
    const Theme theme = themeOf(palette());
    const auto ink = [&](int alpha) {
        QColor tint = gramwright::color(m_stepInk, theme);
        tint.setAlpha(alpha);
        return tint;
    };
    setMarkerForegroundColor(gramwright::color(Ink::Paper, theme), stepMarker);
    setMarkerBackgroundColor(ink(255), stepMarker);
    setMarkerForegroundColor(ink(255), useMarker);
    setMarkerBackgroundColor(gramwright::color(Ink::Paper, theme), useMarker);
    const QColor wash = ink(theme == Theme::Dark ? 80 : 56);
    setIndicatorForegroundColor(wash, stepIndicator);
    setIndicatorOutlineColor(wash, stepIndicator);
    setIndicatorForegroundColor(ink(0), useIndicator);
    setIndicatorOutlineColor(ink(140), useIndicator);
}

std::pair<int, int> GrammarEditor::selectedLines() const {
    const auto lineAt = [this](long position) {
        return static_cast<int>(SendScintilla(SCI_LINEFROMPOSITION, position));
    };
    const long start = SendScintilla(SCI_GETSELECTIONSTART);
    return {lineAt(start), lineAt(std::max(start, SendScintilla(SCI_GETSELECTIONEND) - 1))};
}

void GrammarEditor::shiftLines(int levels) {
    const auto [first, last] = selectedLines();
    beginUndoAction();
    for (int line = first; line <= last; ++line)
        setIndentation(line, std::max(0, indentation(line) + levels * indentationWidth()));
    endUndoAction();
}

void GrammarEditor::indentNewLine() {
    const int line = caret().line - 1;
    setIndentation(line, m_lexer->indentationFor(line));
    SendScintilla(SCI_GOTOPOS, SendScintilla(SCI_GETLINEINDENTPOSITION, line));
}

void GrammarEditor::toggleFold() {
    SendScintilla(SCI_TOGGLEFOLD, caret().line - 1);
}

void GrammarEditor::toggleComment() {
    const auto [first, last] = selectedLines();
    std::vector<int> written;
    for (int line = first; line <= last; ++line) {
        if (!text(line).trimmed().isEmpty())
            written.push_back(line);
    }
    const bool allComments = std::ranges::all_of(
        written, [this](int line) { return text(line).trimmed().startsWith('%'); });

    beginUndoAction();
    for (const int line : written) {
        if (allComments) {
            const long sign = SendScintilla(SCI_GETLINEINDENTPOSITION, line);
            const long width = SendScintilla(SCI_GETCHARAT, sign + 1) == ' ' ? 2 : 1;
            SendScintilla(SCI_DELETERANGE, static_cast<unsigned long>(sign), width);
        } else {
            insertAt("% ", line, 0);
        }
    }
    endUndoAction();
}

bool GrammarEditor::event(QEvent* event) {
    // The debugger moves the caret too, and lit brackets would pass for its marks.
    if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut) {
        setBraceMatching(event->type() == QEvent::FocusIn ? SloppyBraceMatch : NoBraceMatch);
        SendScintilla(SCI_BRACEHIGHLIGHT, ~0UL, -1L);
    }
    // Escape closes a list of completions. Without one, it is the window's.
    const auto* key = dynamic_cast<QKeyEvent*>(event);
    if (key != nullptr && event->type() == QEvent::ShortcutOverride &&
        key->key() == Qt::Key_Escape && !isListActive())
        return false;
    return QsciScintilla::event(event);
}

void GrammarEditor::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || event->modifiers() != Qt::ControlModifier) {
        QsciScintilla::mousePressEvent(event);
        return;
    }
    const QPoint point = event->position().toPoint();
    SendScintilla(SCI_GOTOPOS,
                  SendScintilla(SCI_POSITIONFROMPOINT, static_cast<unsigned long>(point.x()),
                                long{point.y()}));
    emit nameActivated();
}

void GrammarEditor::changeEvent(QEvent* event) {
    QsciScintilla::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        applyTheme();
}

bool GrammarEditor::viewportEvent(QEvent* event) {
    // A right click in the gutter is for the breakpoint there.
    if (const auto* menu = dynamic_cast<QContextMenuEvent*>(event);
        menu != nullptr && menu->reason() == QContextMenuEvent::Mouse &&
        menu->x() < marginWidth(numberMargin) + marginWidth(markMargin))
        return true;
    const auto* help = dynamic_cast<QHelpEvent*>(event);
    if (help == nullptr || event->type() != QEvent::ToolTip)
        return QsciScintilla::viewportEvent(event);

    const auto position = static_cast<int>(SendScintilla(
        SCI_CHARPOSITIONFROMPOINTCLOSE, static_cast<unsigned long>(help->x()), long{help->y()}));
    QToolTip::showText(help->globalPos(), position < 0 ? QString() : toolTipAt(position),
                       viewport());
    return true;
}

void GrammarEditor::applyTheme() {
    const Theme theme = themeOf(palette());
    const auto ink = [theme](Ink which) { return gramwright::color(which, theme); };
    const QFont fixed = codeFont();

    // Setting the lexer resets every style, so it comes first.
    m_lexer->setAppearance(fixed, theme);
    setLexer(m_lexer);
    // A line is as tall as the tallest style, even one that is never used.
    for (int style = 0; style <= STYLE_MAX; ++style) {
        SendScintilla(SCI_STYLESETFONT, static_cast<uintptr_t>(style), qPrintable(fixed.family()));
        SendScintilla(SCI_STYLESETSIZEFRACTIONAL, style,
                      std::lround(fixed.pointSizeF() * int{SC_FONT_SIZE_MULTIPLIER}));
    }
    SendScintilla(SCI_SETCHARSDEFAULT); // Letters of every script belong to names.
    setMarginsFont(fixed);
    setMarginsBackgroundColor(ink(Ink::Paper));
    setMarginsForegroundColor(ink(Ink::Muted));
    setFoldMarginColors(ink(Ink::Paper), ink(Ink::Paper));
    for (const auto& [marker, which] : {std::pair(int{SC_MARKNUM_FOLDER}, Ink::Accent),
                                        std::pair(int{SC_MARKNUM_FOLDEROPEN}, Ink::Border)}) {
        SendScintilla(SCI_MARKERSETFORE, marker, ink(which));
        SendScintilla(SCI_MARKERSETBACK, marker, ink(which));
    }
    setCaretForegroundColor(ink(Ink::Text));
    setCaretLineBackgroundColor(ink(Ink::Shade));
    setSelectionBackgroundColor(ink(Ink::Selection));
    resetSelectionForegroundColor();
    setMatchedBraceBackgroundColor(ink(Ink::Match));
    setMatchedBraceForegroundColor(ink(Ink::Text));
    setUnmatchedBraceBackgroundColor(ink(Ink::ErrorWash));
    setUnmatchedBraceForegroundColor(ink(Ink::Error));
    setMarkerBackgroundColor(ink(Ink::Warning), warningMarker);
    setMarkerForegroundColor(ink(Ink::Warning), warningMarker);
    setMarkerBackgroundColor(ink(Ink::Error), errorMarker);
    setMarkerForegroundColor(ink(Ink::Error), errorMarker);
    setIndicatorForegroundColor(ink(Ink::Warning), warningIndicator);
    setIndicatorForegroundColor(ink(Ink::Error), errorIndicator);

    QColor tint = ink(Ink::Accent);
    tint.setAlpha(theme == Theme::Dark ? 64 : 36);
    setIndicatorForegroundColor(tint, locationIndicator);
    setIndicatorOutlineColor(Qt::transparent, locationIndicator);
    m_breakpoints->applyTheme();
    inkStep();
    fitLineNumbers();
}

void GrammarEditor::fitLineNumbers() {
    setMarginWidth(numberMargin, QString::number(std::max(lines(), 100)) + '0');
}

/// Clamped to the line, since the text may have changed since the place was found.
int GrammarEditor::positionOf(int line, int column) const {
    if (line > lines())
        return length();
    const long start = SendScintilla(SCI_POSITIONFROMLINE, line - 1);
    const long end = SendScintilla(SCI_GETLINEENDPOSITION, line - 1);
    if (column <= 1)
        return static_cast<int>(start);
    const long position =
        SendScintilla(SCI_POSITIONRELATIVE, static_cast<unsigned long>(start), long{column - 1});
    return static_cast<int>(position == 0 ? end : std::min(position, end));
}

GrammarEditor::Range GrammarEditor::rangeOf(const Location& location) const {
    const int begin = positionOf(location.line, location.column);
    if (location.endLine < location.line)
        return {begin, begin};
    return {begin, std::max(begin, positionOf(location.endLine, location.endColumn))};
}

void GrammarEditor::indicate(int indicator, Range range, int value) {
    SendScintilla(SCI_SETINDICATORCURRENT, indicator);
    SendScintilla(SCI_SETINDICATORVALUE, value);
    SendScintilla(SCI_INDICATORFILLRANGE, static_cast<unsigned long>(range.begin),
                  long{range.end - range.begin});
}

void GrammarEditor::clearIndicator(int indicator) {
    SendScintilla(SCI_SETINDICATORCURRENT, indicator);
    SendScintilla(SCI_INDICATORCLEARRANGE, 0UL, long{length()});
}

} // namespace gramwright
