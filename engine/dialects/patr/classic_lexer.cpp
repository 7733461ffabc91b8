#include "engine/dialects/patr/classic_lexer.h"

#include "engine/reader/lexer.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>

namespace gramwright::patr {

namespace {

using Kind = ClassicToken::Kind;

struct Sign {
    std::string_view text;
    Kind kind = Kind::Invalid;
};

constexpr auto signs = std::to_array<Sign>({{"<", Kind::Open},
                                            {"⟨", Kind::Open},
                                            {">", Kind::Close},
                                            {"⟩", Kind::Close},
                                            {"=", Kind::Equals},
                                            {":", Kind::Colon},
                                            {".", Kind::FullStop},
                                            {"--->", Kind::Arrow},
                                            {"-->", Kind::Arrow},
                                            {"->", Kind::Arrow},
                                            {"→", Kind::Arrow},
                                            {",", Kind::Invalid},
                                            {";", Kind::Invalid},
                                            {"(", Kind::Invalid},
                                            {")", Kind::Invalid},
                                            {"[", Kind::Invalid},
                                            {"]", Kind::Invalid},
                                            {"{", Kind::Invalid},
                                            {"}", Kind::Invalid}});

const Sign* signAt(std::string_view text) {
    const auto* const found =
        std::ranges::find_if(signs, [&](const Sign& sign) { return text.starts_with(sign.text); });
    return found == signs.end() ? nullptr : found;
}

bool startsComment(std::string_view text) {
    return text.starts_with('%') || text.starts_with("/*");
}

bool continuesName(std::string_view text) {
    if (text.empty())
        return false;
    const char32_t first = codePointAt(text, 0).value;
    return isNameCharacter(first) ||
           (!isLayout(first) && signAt(text) == nullptr && !startsComment(text));
}

} // namespace

ClassicToken ClassicLexer::next() {
    ClassicToken token{.startsLine = m_offset == 0};
    while (!rest().empty() && isLayout(codePointAt(m_text, m_offset).value)) {
        token.startsLine = token.startsLine || m_text[m_offset] == '\n';
        m_offset += codePointAt(m_text, m_offset).bytes;
    }
    token.begin = static_cast<std::uint32_t>(m_offset);
    if (!rest().empty())
        scan(token);
    token.end = static_cast<std::uint32_t>(m_offset);
    return token;
}

ClassicToken ClassicLexer::nextBeyondComments() {
    ClassicToken token = next();
    while (token.kind == Kind::Comment)
        token = next();
    return token;
}

void ClassicLexer::scan(ClassicToken& token) {
    if (startsComment(rest()) || rest().starts_with('\'') || rest().starts_with('"'))
        return scanQuoted(token);
    if (const Sign* const sign = signAt(rest())) {
        m_offset += sign->text.size();
        token.kind = sign->kind;
        token.text = sign->kind != Kind::Invalid
                         ? std::string(sign->text)
                         : fmt::format("'{}' has no meaning in this notation; remove it, or quote "
                                       "the name that holds it",
                                       sign->text);
        return;
    }
    // Inside a name, such a character may be an apostrophe or a hyphen.
    if (const CodePoint first = codePointAt(m_text, m_offset); plainFormOf(first.value) != 0) {
        m_offset += first.bytes;
        token.kind = Kind::Invalid;
        token.text = typographicComplaint(first.value);
        return;
    }
    while (continuesName(rest()))
        m_offset += codePointAt(m_text, m_offset).bytes;
    token.kind = Kind::Name;
    token.text = composed(m_text.substr(token.begin, m_offset - token.begin));
}

/// Quotes and comments are Prolog's.
void ClassicLexer::scanQuoted(ClassicToken& token) {
    Lexer lexer(rest());
    const Token quoted = lexer.next();
    m_offset += quoted.end;
    token.text = quoted.text;
    if (quoted.kind == Token::Kind::Comment)
        token.kind = Kind::Comment;
    else
        token.kind = quoted.kind == Token::Kind::Invalid ? Kind::Invalid : Kind::QuotedName;
}

bool beginStatement(const std::array<ClassicToken, 3>& tokens) {
    const auto& [keyword, name, link] = tokens;
    return name.isName() &&
           ((keyword.is("Rule") && link.kind == Kind::Arrow) ||
            (keyword.is("Word") && link.kind == Kind::Colon) ||
            (keyword.is("Let") && link.is("be")) || (keyword.is("Define") && link.is("as")));
}

} // namespace gramwright::patr
