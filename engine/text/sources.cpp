#include "engine/text/sources.h"

#include "engine/text/unicode.h"

#include <algorithm>
#include <utility>

namespace gramwright {
namespace {

/// A pasted quote or dash can derail any reader, which then complains of something near it.
void noteTypography(Diagnostic& error) {
    const std::string_view whole = error.location.lineText;
    const std::string_view line = whole.substr(0, whole.find('%'));
    int column = 1;
    bool isQuoted = false;
    bool followsLetter = false;
    for (std::size_t offset = 0; offset < line.size(); ++column) {
        const CodePoint character = codePointAt(line, offset);
        offset += character.bytes;
        isQuoted = isQuoted != (character.value == '\'' || character.value == '"');
        // Between quotes or after a letter, an apostrophe is part of a word.
        const bool isInWord = std::exchange(followsLetter, isNameCharacter(character.value)) &&
                              character.value == U'’';
        if (plainFormOf(character.value) == 0 || isQuoted || isInWord)
            continue;
        Note note{error.location, typographicComplaint(character.value)};
        note.location.column = column;
        note.location.endLine = note.location.line;
        note.location.endColumn = column + 1;
        if (note.message != error.message)
            error.notes.push_back(std::move(note));
        return;
    }
}

} // namespace

FileId Sources::add(std::string name, std::string text) {
    std::vector<std::uint32_t> lineStarts{0};
    for (auto end = text.find('\n'); end != std::string::npos; end = text.find('\n', end + 1))
        lineStarts.push_back(static_cast<std::uint32_t>(end + 1));
    m_files.push_back({std::move(name), std::move(text), std::move(lineStarts)});
    return size() - 1;
}

std::string_view Sources::text(Span span) const {
    if (span.file >= size() || span == Span::wholeFile(span.file))
        return {};
    return text(span.file).substr(span.begin, span.end - span.begin);
}

Location Sources::locate(Span span) const {
    if (span.file >= size())
        return {};
    const File& file = m_files[span.file];
    if (span == Span::wholeFile(span.file))
        return {.file = file.name};
    const std::string_view text = file.text;
    const auto lineOf = [&](std::uint32_t offset) {
        return std::ranges::upper_bound(file.lineStarts, offset) - 1;
    };
    const auto number = [&](auto line) {
        return static_cast<int>(line - file.lineStarts.begin()) + 1;
    };
    const auto column = [&](auto line, std::uint32_t offset) {
        return static_cast<int>(countCodePoints(text.substr(*line, offset - *line))) + 1;
    };
    const auto first = lineOf(span.begin);
    const auto last = lineOf(span.end);
    return {file.name,
            number(first),
            column(first, span.begin),
            number(last),
            column(last, span.end),
            std::string(text.substr(*first, text.find('\n', *first) - *first))};
}

void Diagnostics::error(Span span, std::string message, std::vector<Related> related) {
    ++m_errorCount;
    add({Severity::Error, span, std::move(message), std::move(related)});
}

void Diagnostics::warning(Span span, std::string message, std::vector<Related> related) {
    add({Severity::Warning, span, std::move(message), std::move(related)});
}

void Diagnostics::add(Entry entry) {
    if (m_seen.emplace(entry.span, entry.message).second)
        m_entries.push_back(std::move(entry));
}

std::vector<Diagnostic> Diagnostics::located(const Sources& sources) const {
    std::vector<Entry> sorted = m_entries;
    std::ranges::stable_sort(sorted, {}, &Entry::span);
    std::vector<Diagnostic> result;
    for (Entry& entry : sorted) {
        Diagnostic diagnostic{entry.severity, sources.locate(entry.span), std::move(entry.message)};
        for (Related& related : entry.related) {
            if (related.span.isKnown())
                diagnostic.notes.push_back(
                    {sources.locate(related.span), std::move(related.message)});
        }
        if (diagnostic.severity == Severity::Error)
            noteTypography(diagnostic);
        result.push_back(std::move(diagnostic));
    }
    return result;
}

} // namespace gramwright
