#include "app/ide/editing/highlighters.h"

#include "app/ide/model/paths.h"
#include "engine/workbench/highlight.h"

#include <algorithm>

namespace gramwright {
namespace {

/// What stands out at the start of a line: all of a comment, a suite's star, or a setting's name.
Highlight leadOf(std::string_view line, bool hasSettings) {
    if (LineFile::isComment(withoutLayout(line)))
        return {0, line.size(), TextRole::Comment};
    if (line.starts_with("gramwright-"))
        return {0, line.size(), TextRole::Keyword};
    if (hasSettings)
        return {0, std::min(line.find('='), line.size()), TextRole::Feature};
    return {0, line.starts_with('*') ? 1U : 0U, TextRole::Invalid};
}

std::vector<Highlight> highlightLines(std::string_view text, bool hasSettings) {
    std::vector<Highlight> found;
    for (std::size_t begin = 0; begin < text.size();) {
        const std::size_t end = std::min(text.find('\n', begin), text.size());
        const Highlight lead = leadOf(text.substr(begin, end - begin), hasSettings);
        found.push_back({begin, begin + lead.end, lead.role});
        begin = end + 1;
    }
    return found;
}

} // namespace

Highlighter highlighterFor(const QString& path, const Workspace& workspace) {
    const bool isProject = isProjectFile(toPath(path));
    if (isProject || path.endsWith(".suite") || path == fromPath(workspace.project().suite))
        return [isProject](std::string_view text) { return highlightLines(text, isProject); };
    return [&workspace](std::string_view text) {
        const std::string& detected = workspace.compilation().dialect;
        return highlight(text, detected.empty() ? workspace.project().dialect : detected);
    };
}

} // namespace gramwright
