#pragma once

#include "engine/text/text_role.h"
#include "widgets/style/theme.h"

#include <Qsci/qscilexercustom.h>

#include <functional>
#include <string_view>
#include <vector>

namespace gramwright {

/// Finds the tokens of UTF-8 text that starts between two clauses.
using Highlighter = std::function<std::vector<Highlight>(std::string_view text)>;

/// Colours and folds text by the tokens that it is handed. A style's number is its TextRole.
class GrammarLexer : public QsciLexerCustom {
public:
    GrammarLexer(Highlighter highlighter, QObject* parent);

    void setAppearance(const QFont& plainFont, Theme theme);

    const char* language() const override { return "Grammar"; }
    QString description(int style) const override;
    int braceStyle() const override { return static_cast<int>(TextRole::Punctuation); }
    void styleText(int start, int end) override;

    /// Under what follows an open bracket; else a step in from the start of a clause, or as the
    /// line above. After a full stop, as the clause that it ends.
    int indentationFor(int line) const;

private:
    std::string_view document() const;
    void setFoldLevels(std::size_t begin, std::string_view text, std::string_view roles) const;
    std::size_t clauseStart(std::string_view text, std::size_t position) const;

    Highlighter m_highlighter;
};

} // namespace gramwright
