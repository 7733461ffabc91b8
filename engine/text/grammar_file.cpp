#include "engine/text/grammar_file.h"

#include "engine/text/code_page.h"
#include "engine/text/encoding.h"
#include "engine/text/unicode.h"

#include <algorithm>

namespace gramwright {
namespace {

DecodedText decodedGrammar(const std::filesystem::path& file, const Limits& limits) {
    DecodedText decoded = readTextFile(file, limits.fileBytes());
    dropDosPadding(decoded.text);
    return decoded;
}

/// The name of the coding, or else the first character beyond ASCII.
Span placeOfCoding(FileId file, std::string_view text) {
    if (const DeclaredCoding declared = declaredCoding(text); declared.isCertain) {
        const auto name = static_cast<std::uint32_t>(declared.name.data() - text.data());
        return {file, name, name + static_cast<std::uint32_t>(declared.name.size())};
    }
    const auto begin = static_cast<std::uint32_t>(
        std::ranges::find_if(text, [](char byte) { return !isAscii(byte); }) - text.begin());
    if (begin == text.size())
        return Span::wholeFile(file);
    return {file, begin, begin + static_cast<std::uint32_t>(codePointAt(text, begin).bytes)};
}

} // namespace

std::filesystem::path identityOf(const std::filesystem::path& file) {
    std::error_code ignored;
    const std::filesystem::path whole = std::filesystem::absolute(file, ignored);
    std::error_code error;
    const std::filesystem::path real = std::filesystem::weakly_canonical(whole, error);
    return error ? whole.lexically_normal() : real;
}

const std::string* unsavedTextOf(const std::filesystem::path& file, const UnsavedTexts& unsaved) {
    auto found = unsaved.find(file);
    if (found == unsaved.end())
        found = std::ranges::find_if(
            unsaved, [&](const auto& each) { return isSameFile(each.first, file); });
    return found == unsaved.end() ? nullptr : &found->second;
}

std::string readGrammarFile(const std::filesystem::path& file, const Limits& limits) {
    return decodedGrammar(file, limits).text;
}

std::optional<FileId> addGrammarFile(const std::filesystem::path& file, Span namedAt,
                                     const UnsavedTexts& unsaved, const Limits& limits,
                                     Sources& sources, Diagnostics& diagnostics) {
    DecodedText decoded;
    if (const std::string* const text = unsavedTextOf(file, unsaved)) {
        decoded.text = *text;
        dropDosPadding(decoded.text);
    } else {
        try {
            decoded = decodedGrammar(file, limits);
        } catch (const FileError& error) {
            diagnostics.error(namedAt.isKnown() ? namedAt
                                                : Span::wholeFile(sources.add(file.string(), {})),
                              error.what());
            return std::nullopt;
        }
    }
    const FileId id = sources.add(file.string(), std::move(decoded.text));
    if (!decoded.guess.empty())
        diagnostics.warning(placeOfCoding(id, sources.text(id)),
                            decoded.guess +
                                "; save the file as UTF-8, or begin it with '% coding: NAME', with "
                                "a name that 'iconv --list' shows");
    return id;
}

} // namespace gramwright
