#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace gramwright::ud {

struct Token {
    enum class Kind : std::uint8_t {
        Atom,
        Quoted,  ///< An atom in quotes.
        Capital, ///< A variable, or the name of a relation, a section or a declaration.
        Sign,
        Comment,
        Invalid, ///< A stray character, or a quotation that its line does not close.
        End,
    };

    Kind kind = Kind::End;
    std::string_view text; ///< As written.
    std::uint32_t begin = 0;
    bool startsLine = false;
    bool startsItem = false; ///< It is in column 1.

    std::uint32_t end() const { return begin + static_cast<std::uint32_t>(text.size()); }
    bool is(std::string_view sign) const { return kind == Kind::Sign && text == sign; }
    bool isAtom() const { return kind == Kind::Atom || kind == Kind::Quoted; }
    /// Without quotes and escapes, and with its accents composed.
    std::string name() const;
};

/// Any text gives tokens, so an editor can ask about one that is half typed.
class Lexer {
public:
    explicit Lexer(std::string_view text) : m_text(text) {}

    Token next();

private:
    bool isNameCharacterAt(std::size_t offset) const;
    Token::Kind scan();
    Token::Kind scanQuoted();

    std::string_view m_text;
    std::size_t m_offset = 0;
};

bool isNumeral(std::string_view name);

} // namespace gramwright::ud
