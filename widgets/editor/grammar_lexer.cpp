#include "widgets/editor/grammar_lexer.h"

#include <Qsci/qsciscintilla.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>

namespace gramwright {
namespace {

struct Style {
    TextRole role;
    const char* name;
    Ink ink;
    bool bold = false;
};

constexpr std::array styles{
    Style{TextRole::Plain, "Plain", Ink::Text},
    Style{TextRole::Comment, "Comment", Ink::Muted},
    Style{TextRole::Keyword, "Keyword", Ink::Keyword, true},
    Style{TextRole::Type, "Type", Ink::Type},
    Style{TextRole::Feature, "Feature", Ink::Feature},
    Style{TextRole::Macro, "Macro", Ink::Macro},
    Style{TextRole::Relation, "Relation", Ink::Relation},
    Style{TextRole::Word, "Word", Ink::Text, true},
    Style{TextRole::Variable, "Variable", Ink::Variable},
    Style{TextRole::Number, "Number", Ink::Term},
    Style{TextRole::Quoted, "Quoted", Ink::Term},
    Style{TextRole::Punctuation, "Punctuation", Ink::Line},
    Style{TextRole::Invalid, "Invalid", Ink::Error},
};

/// A name's role may hang on what follows it, so this much is read past the text to be coloured.
constexpr std::size_t lookAhead = std::size_t{64} * 1024;

bool isFullStop(std::string_view text, std::size_t at) {
    const bool endsOperator = at > 0 && text[at - 1] == '.';
    return text[at] == '.' && !endsOperator &&
           (at + 1 == text.size() || text[at + 1] <= ' ' || text[at + 1] == '%');
}

} // namespace

GrammarLexer::GrammarLexer(Highlighter highlighter, QObject* parent)
    : QsciLexerCustom(parent), m_highlighter(std::move(highlighter)) {}

void GrammarLexer::setAppearance(const QFont& plainFont, Theme theme) {
    const QColor background = gramwright::color(Ink::Paper, theme);
    setDefaultFont(plainFont);
    setDefaultPaper(background);
    setDefaultColor(gramwright::color(Ink::Text, theme));
    for (const Style& style : styles) {
        const int number = static_cast<int>(style.role);
        QFont styled = plainFont;
        styled.setBold(style.bold);
        styled.setItalic(style.role == TextRole::Comment);
        setFont(styled, number);
        setColor(gramwright::color(style.ink, theme), number);
        setPaper(background, number);
    }
}

QString GrammarLexer::description(int style) const {
    const auto* found = std::ranges::find_if(
        styles, [style](const Style& known) { return static_cast<int>(known.role) == style; });
    return found == styles.end() ? QString() : QString(found->name);
}

/// Just after the last full stop that ends a line and was coloured as punctuation.
std::size_t GrammarLexer::clauseStart(std::string_view text, std::size_t position) const {
    while ((position = text.substr(0, position).rfind(".\n")) != std::string_view::npos) {
        if (isFullStop(text, position) &&
            editor()->SendScintilla(QsciScintilla::SCI_GETSTYLEAT, position) == braceStyle())
            return position + 1;
    }
    return 0;
}

std::string_view GrammarLexer::document() const {
    return {static_cast<const char*>(
                editor()->SendScintillaPtrResult(QsciScintilla::SCI_GETCHARACTERPOINTER)),
            static_cast<std::size_t>(editor()->length())};
}

void GrammarLexer::styleText(int start, int end) {
    const std::size_t begin = clauseStart(document(), static_cast<std::size_t>(start));
    const std::size_t count = static_cast<std::size_t>(end) - begin;
    const std::size_t lineEnd = document().find('\n', begin + count + lookAhead);
    const std::string_view text = document().substr(0, lineEnd).substr(begin);

    std::string roles(text.size(), static_cast<char>(TextRole::Plain));
    for (const Highlight& token : m_highlighter(text)) {
        const std::size_t length = token.end - token.begin;
        roles.replace(token.begin, length, length, static_cast<char>(token.role));
    }
    startStyling(static_cast<int>(begin));
    editor()->SendScintilla(QsciScintilla::SCI_SETSTYLINGEX, count, roles.c_str());
    setFoldLevels(begin, text.substr(0, count), roles);
}

/// A clause of several lines folds under its first.
void GrammarLexer::setFoldLevels(std::size_t begin, std::string_view text,
                                 std::string_view roles) const {
    auto line = static_cast<unsigned long>(
        editor()->SendScintilla(QsciScintilla::SCI_LINEFROMPOSITION, begin));
    bool wasInClause = false;
    bool inClause = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto role = static_cast<TextRole>(roles[at]);
        if (role == TextRole::Punctuation && isFullStop(text, at))
            inClause = false;
        else if (role != TextRole::Plain && role != TextRole::Comment)
            inClause = true;
        if (text[at] != '\n' && at + 1 < text.size())
            continue;

        long level = QsciScintilla::SC_FOLDLEVELBASE + (wasInClause ? 1 : 0);
        if (inClause && !wasInClause)
            level |= QsciScintilla::SC_FOLDLEVELHEADERFLAG;
        // Text that starts after a full stop starts on the last line of the clause before.
        if (at > 0 || begin == 0)
            editor()->SendScintilla(QsciScintilla::SCI_SETFOLDLEVEL, line, level);
        ++line;
        wasInClause = inClause;
    }
}

int GrammarLexer::indentationFor(int line) const {
    const auto ask = [this](unsigned message, std::size_t position) {
        return static_cast<int>(editor()->SendScintilla(message, position));
    };
    const auto end = static_cast<std::size_t>(editor()->positionFromLineIndex(line, 0));
    const std::size_t begin = clauseStart(document(), end - 1);
    const std::string_view text = document().substr(begin, end - begin);

    std::vector<std::size_t> openBrackets;
    int firstLine = line - 1;
    bool inClause = false;
    for (const Highlight& token : m_highlighter(text)) {
        if (token.role == TextRole::Comment)
            continue;
        if (!std::exchange(inClause, true))
            firstLine = ask(QsciScintilla::SCI_LINEFROMPOSITION, begin + token.begin);
        if (token.role != TextRole::Punctuation)
            continue;
        if (std::string_view("([{").find(text[token.begin]) != std::string_view::npos)
            openBrackets.push_back(begin + token.end);
        if (std::string_view(")]}").find(text[token.end - 1]) != std::string_view::npos &&
            !openBrackets.empty())
            openBrackets.pop_back();
        if (isFullStop(text, token.begin)) {
            inClause = false;
            openBrackets.clear();
        }
    }

    if (!openBrackets.empty())
        return ask(QsciScintilla::SCI_GETCOLUMN, openBrackets.back());
    if (!inClause)
        return editor()->indentation(firstLine);
    const int step = firstLine == line - 1 ? 2 * editor()->indentationWidth() : 0;
    return editor()->indentation(line - 1) + step;
}

} // namespace gramwright
