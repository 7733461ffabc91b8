#pragma once

#include "engine/print/indented.h"
#include "engine/text/line_file.h"
#include "engine/workbench/workbench.h"

#include <filesystem>
#include <string>
#include <vector>

namespace gramwright {

/// What a `.gramwright` file holds; docs/projects-and-suites.md has the format. Paths here can be
/// opened as they are. In the file they are relative to its folder.
struct Project {
    std::vector<std::filesystem::path> files;
    std::string dialect; ///< Empty to detect it.
    std::string root;
    Limits limits;
    std::vector<NodeLabel> labels;
    Hidden hidden;
    std::filesystem::path suite; ///< Empty for none.

    /// Where a setting stands in the file. That is no part of what makes two projects equal.
    struct Place {
        Location location;
        bool operator==(const Place& /*other*/) const { return true; }
    } rootPlace;

    /// Returns what is wrong with the name, or "" once the dialect is set.
    std::string setDialect(std::string_view name);

    GrammarSource grammarSource() const;
    bool operator==(const Project&) const = default;
};

/// A warning if the root cannot be read, can never be satisfied, or has a name that the grammar
/// lacks. Nothing if the grammar has errors, which may be the cause.
std::optional<Diagnostic> rootProblem(const Project& project, const Compilation& compilation,
                                      const StopFlag* stop = nullptr);

/// Judged by its name.
bool isProjectFile(const std::filesystem::path& path);

/// Throws FileError, or its subclass MalformedFile, which has the place.
Project loadProject(const std::filesystem::path& path);

/// As loadProject(), for UTF-8 text that stands in for the file.
Project readProject(std::string text, const std::filesystem::path& path);

/// Keeps the comments, encoding and line ends of a file that is already there. Throws FileError
/// and leaves that file whole if it is not a project of a version that can be read.
void saveProject(const Project& project, const std::filesystem::path& path);

} // namespace gramwright
