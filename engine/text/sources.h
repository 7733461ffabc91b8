#pragma once

#include "engine/text/diagnostic.h"

#include <cstdint>
#include <deque>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace gramwright {

using FileId = std::uint32_t;

/// A range of bytes in one file. Small enough for every term and instruction to carry one.
struct Span {
    static constexpr FileId noFile = ~FileId{0};

    FileId file = noFile;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    /// No place in particular, as for a file that cannot be read.
    static Span wholeFile(FileId file) { return {file, ~0U, ~0U}; }

    bool isKnown() const { return file != noFile; }
    bool contains(Span other) const {
        return file == other.file && begin <= other.begin && other.end <= end;
    }
    auto operator<=>(const Span&) const = default;
};

/// The decoded text of the files that spans point into. Texts never move once added.
class Sources {
public:
    FileId add(std::string name, std::string text);

    FileId size() const { return static_cast<FileId>(m_files.size()); }
    const std::string& name(FileId file) const { return m_files[file].name; }
    std::string_view text(FileId file) const { return m_files[file].text; }
    std::string_view text(Span span) const;
    Location locate(Span span) const;

private:
    struct File {
        std::string name;
        std::string text;
        std::vector<std::uint32_t> lineStarts;
    };

    std::deque<File> m_files;
};

/// Collects errors and warnings. One that is reported again for the same place is kept once,
/// so a faulty macro gives one error however often it is used.
class Diagnostics {
public:
    struct Related {
        Span span;
        std::string message;
    };
    struct Entry {
        Severity severity = Severity::Error;
        Span span;
        std::string message;
        std::vector<Related> related;
    };

    void error(Span span, std::string message, std::vector<Related> related = {});
    void warning(Span span, std::string message, std::vector<Related> related = {});

    /// Counts repeats too, so that a caller can tell whether its own step failed.
    std::size_t errorCount() const { return m_errorCount; }
    const std::vector<Entry>& entries() const { return m_entries; }

    /// In the order of the files, and of the text within each.
    std::vector<Diagnostic> located(const Sources& sources) const;

private:
    void add(Entry entry);

    std::vector<Entry> m_entries;
    std::set<std::tuple<Span, std::string>> m_seen;
    std::size_t m_errorCount = 0;
};

/// Thrown within a reader, which reports it and goes on with the next statement.
struct SyntaxError {
    Span span;
    std::string message;
};

} // namespace gramwright
