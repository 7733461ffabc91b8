#include "engine/workbench/recheck.h"

#include "engine/runtime/compiled_grammar.h"

namespace gramwright {

namespace {

/// Whole lines that hold all of an edit, and begin and end between statements.
struct Stretch {
    FileId file = 0;
    std::string_view before;
    std::string_view after;
    int firstLine = 0;
};

int lineEndsIn(std::string_view text) {
    return static_cast<int>(std::ranges::count(text, '\n'));
}

std::optional<Stretch> stretchOf(const FrontEnd& compiled, FileId file, std::string_view edited) {
    constexpr std::size_t longest = 1U << 16U;
    const std::string_view old = compiled.grammar.sources.text(file);
    const auto same =
        static_cast<std::size_t>(std::ranges::mismatch(old, edited).in1 - old.begin());
    const auto rest = static_cast<std::ptrdiff_t>(std::min(old.size(), edited.size()) - same);
    const auto changeEnd = static_cast<std::size_t>(
        std::mismatch(old.rbegin(), old.rbegin() + rest, edited.rbegin()).first.base() -
        old.begin());

    // An entry that was compiled is known to begin a statement.
    std::size_t begin = 0;
    std::size_t end = old.size();
    for (const Entry& entry : compiled.lexicon.entries()) {
        const std::size_t start = entry.span.begin;
        if (entry.span.file != file || start >= old.size() || (start > 0 && old[start - 1] != '\n'))
            continue;
        if (start <= same)
            begin = std::max(begin, start);
        else if (start > changeEnd)
            end = std::min(end, start);
    }
    const std::size_t editedEnd = end + edited.size() - old.size();
    if (std::max(end, editedEnd) - begin > longest)
        return std::nullopt;
    return Stretch{file, old.substr(begin, end - begin), edited.substr(begin, editedEnd - begin),
                   1 + lineEndsIn(old.substr(0, begin))};
}

std::optional<Stretch> onlyEdit(const FrontEnd& compiled, const UnsavedTexts& unsavedText) {
    std::vector<std::pair<FileId, std::string_view>> edited;
    for (const auto& [path, text] : unsavedText) {
        for (FileId file = 0; file < compiled.grammar.sources.size(); ++file) {
            if (identityOf(compiled.grammar.sources.name(file)) == identityOf(path) &&
                compiled.grammar.sources.text(file) != text)
                edited.emplace_back(file, text);
        }
    }
    return edited.size() == 1 ? stretchOf(compiled, edited[0].first, edited[0].second)
                              : std::nullopt;
}

template <typename Change>
void forEachLocation(Diagnostic& diagnostic, Change change) {
    change(diagnostic.location);
    for (Note& note : diagnostic.notes)
        change(note.location);
}

} // namespace

std::optional<std::vector<Diagnostic>>
recheck(const Compilation& compilation, const UnsavedTexts& unsavedText, const StopFlag* stop) {
    const CompiledGrammar* const compiled = compilation.grammar.get();
    const std::optional<Stretch> stretch =
        compiled != nullptr ? onlyEdit(compiled->frontEnd(), unsavedText) : std::nullopt;
    if (!stretch)
        return std::nullopt;

    // The stretch is checked as a file of its own, which has no name.
    Sources sources = compiled->frontEnd().grammar.sources;
    const FileId alone = sources.add({}, std::string(stretch->after));
    Diagnostics outdated;
    Diagnostics found;
    bool holdsOnlyEntries = false;
    // After a failure there is no forecast, and the compilation reports it.
    Run run(*compiled, stop);
    run.guarded([&] {
        holdsOnlyEntries =
            compiled->frontEnd().checkEntries(run, stretch->before, alone, outdated) &&
            compiled->frontEnd().checkEntries(run, stretch->after, alone, found);
    });
    if (!holdsOnlyEntries)
        return std::nullopt;

    const std::string& name = sources.name(stretch->file);
    const int endLine = stretch->firstLine + lineEndsIn(stretch->before) +
                        (stretch->before.ends_with('\n') ? 0 : 1);
    const auto move = [](Location& place, int lines) {
        place.line += lines;
        place.endLine += lines;
    };
    std::vector<Diagnostic> all;
    for (Diagnostic diagnostic : compilation.diagnostics) {
        const Location& own = diagnostic.location;
        if (own.file == name && own.line >= stretch->firstLine && own.line < endLine)
            continue;
        forEachLocation(diagnostic, [&](Location& place) {
            if (place.file == name && place.line >= endLine)
                move(place, lineEndsIn(stretch->after) - lineEndsIn(stretch->before));
        });
        all.push_back(std::move(diagnostic));
    }
    auto next = std::ranges::find_if(all, [&](const Diagnostic& each) {
        return each.location.file == name && each.location.line >= stretch->firstLine;
    });
    for (Diagnostic& diagnostic : found.located(sources)) {
        if (!diagnostic.location.file.empty()) // It is in a macro, and was reported before.
            continue;
        forEachLocation(diagnostic, [&](Location& place) {
            if (place.file.empty()) {
                place.file = name;
                move(place, stretch->firstLine - 1);
            }
        });
        next = all.insert(next, std::move(diagnostic)) + 1;
    }
    return all;
}

} // namespace gramwright
