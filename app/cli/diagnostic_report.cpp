#include "app/cli/diagnostic_report.h"

#include "engine/text/unicode.h"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>

namespace gramwright {
namespace {

// A generated lexicon may be all on one line, so a quotation shows a window of it.
constexpr std::size_t longestQuotation = 160;
constexpr std::size_t contextBeforeFault = 60;

std::string_view severityName(Severity severity) {
    return severity == Severity::Error ? "error" : "warning";
}

std::string quotation(const Location& location) {
    const std::vector<std::string_view> characters = splitCodePoints(location.lineText);
    if (location.line == 0 || characters.empty())
        return "";
    const auto offsetOf = [&](int column) {
        return std::min(static_cast<std::size_t>(std::max(column, 1) - 1), characters.size());
    };
    const std::size_t faultBegin = offsetOf(location.column);
    const std::size_t faultEnd =
        location.endLine > location.line ? characters.size() : offsetOf(location.endColumn);
    const std::size_t first = characters.size() <= longestQuotation
                                  ? 0
                                  : faultBegin - std::min(faultBegin, contextBeforeFault);
    const std::size_t last = std::min(characters.size(), first + longestQuotation);

    std::string line = first > 0 ? "..." : "";
    std::size_t indent = line.size();
    std::size_t underline = 0;
    for (std::size_t i = first; i < last; ++i) {
        // Tabs and other controls become one space each, which any terminal shows alike.
        const auto character = static_cast<utf8proc_int32_t>(codePointAt(characters[i], 0).value);
        const bool isControl = utf8proc_category(character) == UTF8PROC_CATEGORY_CC;
        const std::size_t width = isControl ? 1 : utf8proc_charwidth(character);
        line += isControl ? " " : characters[i];
        if (i < faultBegin)
            indent += width;
        else if (i < faultEnd)
            underline += width;
    }
    line += last < characters.size() ? "..." : "";
    const std::string number = fmt::format("{:5}", location.line);
    return fmt::format("{} | {}\n{:{}} | {:{}}{:~<{}}\n", number, line, "", number.size(), "",
                       indent, '^', underline);
}

std::string remark(const Location& location, std::string_view kind, std::string_view message) {
    const std::string place = placeText(location);
    return fmt::format("{}{}{}: {}\n{}", place, place.empty() ? "" : ": ", kind, message,
                       quotation(location));
}

JsonObject& addRemark(JsonObject& object, const Location& location, std::string_view message) {
    return object.add("file", location.file)
        .add("line", location.line)
        .add("column", location.column)
        .add("message", message);
}

JsonObject diagnosticJson(const Diagnostic& diagnostic) {
    JsonObject object;
    object.add("severity", severityName(diagnostic.severity));
    addRemark(object, diagnostic.location, diagnostic.message);
    std::vector<JsonObject> notes;
    for (const Note& note : diagnostic.notes)
        addRemark(notes.emplace_back(), note.location, note.message);
    if (!notes.empty())
        object.add("notes", notes);
    return object;
}

} // namespace

std::string placeText(const Location& location) {
    if (location.line == 0)
        return location.file;
    return fmt::format("{}:{}:{}", location.file, location.line, location.column);
}

std::string placeText(const Location& location, const std::vector<Location>& uses) {
    std::string text = placeText(location);
    for (const Location& use : uses)
        text += ", used at " + placeText(use);
    return text;
}

std::string diagnosticText(const Diagnostic& diagnostic) {
    std::string text =
        remark(diagnostic.location, severityName(diagnostic.severity), diagnostic.message);
    for (const Note& note : diagnostic.notes)
        text += remark(note.location, "note", note.message);
    return text;
}

JsonObject compilationJson(const Compilation& compilation) {
    std::vector<JsonObject> diagnostics(compilation.diagnostics.size());
    std::ranges::transform(compilation.diagnostics, diagnostics.begin(), diagnosticJson);
    JsonObject object;
    object.add("diagnostics", diagnostics)
        .add("types", compilation.types)
        .add("rules", compilation.rules)
        .add("lexical_entries", compilation.lexicalEntries)
        .add("dialect", compilation.dialect)
        .addSeconds("seconds", compilation.seconds);
    if (!compilation.output.empty())
        object.add("output", compilation.output);
    return object;
}

} // namespace gramwright
