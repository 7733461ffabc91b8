#pragma once

#include "engine/grammar/mentions.h"
#include "engine/machine/watchdog.h"
#include "engine/text/grammar_file.h"
#include "engine/values/request.h"

#include <span>

namespace gramwright {

/// What a dialect is handed for compiling a grammar, and where it leaves its report.
struct Compiling {
    std::span<const std::filesystem::path> files;
    const UnsavedTexts& unsavedText;
    Watchdog watchdog;
    Mentions mentions;
    GrammarParts parts;

    Diagnostics diagnostics;
    std::vector<std::filesystem::path> filesRead;
    std::string output; ///< What the grammar's own code printed.
    Span place;         ///< The clause being worked on, to which a limit is put down.

    /// Reports an error, at the place that names the file, if it gives nothing.
    std::optional<FileId> read(const std::filesystem::path& file, Sources& sources,
                               Span namedAt = {}) {
        const std::optional<FileId> id =
            addGrammarFile(file, namedAt, unsavedText, watchdog.limits(), sources, diagnostics);
        if (id)
            filesRead.push_back(file);
        return id;
    }
    /// Throws if a limit is reached.
    void beginClause(Span clause) {
        place = clause;
        watchdog.check();
    }
};

} // namespace gramwright
