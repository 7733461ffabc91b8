#pragma once

#include "engine/text/diagnostic.h"
#include "engine/text/encoding.h"
#include "engine/text/sources.h"

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace gramwright {

/// A project, suite or baseline that breaks its format. what() is `file:line:column: message`.
class MalformedFile : public FileError {
public:
    MalformedFile(Location location, std::string message);

    const Diagnostic& diagnostic() const { return m_diagnostic; }

private:
    Diagnostic m_diagnostic;
};

/// Without white space of any script at its ends.
std::string_view withoutLayout(std::string_view text);

/// The first word of trimmed text, and the trimmed rest.
std::pair<std::string_view, std::string_view> splitFirstWord(std::string_view text);

/// With composed accents, and one plain space between words.
std::string tidied(std::string_view text);

/// The text of a format that has one entry to a line. Every view that it hands out points into
/// the text, so any part of one can say where an error is.
class LineFile {
public:
    /// Throws MalformedFile if the text is binary data.
    LineFile(std::string name, std::string text);
    LineFile(const LineFile&) = delete;
    LineFile& operator=(const LineFile&) = delete;

    std::string_view text() const { return m_sources.text(m_file); }

    /// Trimmed, and without the blank ones.
    const std::vector<std::string_view>& lines() const { return m_lines; }

    /// The lines that are not comments.
    std::vector<std::string_view> entries() const;

    /// The entries after the first, which must be `format version`. Throws MalformedFile if it is
    /// not, or if the version is newer than the one given.
    std::vector<std::string_view> entriesAfterHeader(std::string_view format, int version) const;

    /// A comment is a whole line that starts with % or #.
    static bool isComment(std::string_view line);

    Location locate(std::string_view part) const;
    [[noreturn]] void fail(std::string_view part, std::string message) const;
    /// For a fault of the file as a whole.
    [[noreturn]] void fail(std::string message) const;

private:
    Sources m_sources;
    FileId m_file = 0;
    std::vector<std::string_view> m_lines;
};

} // namespace gramwright
