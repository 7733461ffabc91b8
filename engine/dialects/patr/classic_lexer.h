#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace gramwright::patr {

struct ClassicToken {
    enum class Kind : std::uint8_t {
        Name,
        QuotedName,
        Open,
        Close,
        Equals,
        Colon,
        Arrow,
        FullStop,
        Comment,
        Invalid, ///< The text says what is wrong.
        EndOfText,
    };

    Kind kind = Kind::EndOfText;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    std::string text; ///< Without quotes, and with accents composed.
    bool startsLine = false;

    bool isName() const { return kind == Kind::Name || kind == Kind::QuotedName; }
    bool is(std::string_view word) const { return kind == Kind::Name && text == word; }
    /// One of the words that begin a statement.
    bool isKeyword() const { return is("Rule") || is("Word") || is("Let") || is("Define"); }
};

/// Splits text in classic notation. A name is a run of any signs that have no meaning of their
/// own, so `well-known`, `isn't` and `+` need no quotes.
class ClassicLexer {
public:
    explicit ClassicLexer(std::string_view text) : m_text(text) {}

    ClassicToken next();
    ClassicToken nextBeyondComments();

private:
    std::string_view rest() const { return m_text.substr(m_offset); }
    void scan(ClassicToken& token);
    void scanQuoted(ClassicToken& token);

    std::string_view m_text;
    std::size_t m_offset = 0;
};

/// Whether three tokens are plainly the start of a statement, as `Word sleeps :` is.
bool beginStatement(const std::array<ClassicToken, 3>& tokens);

} // namespace gramwright::patr
