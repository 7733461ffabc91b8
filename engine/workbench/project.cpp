#include "engine/workbench/project.h"

#include "engine/text/atomic_write.h"
#include "engine/text/spelling.h"
#include "engine/text/unicode.h"
#include "engine/workbench/limit_settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace gramwright {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view formatName = "gramwright-project";
constexpr int formatVersion = 1;
constexpr std::uintmax_t largestProject = std::uintmax_t{16} << 20U;

/// `key = value`, or `key name = value`.
struct ProjectLine {
    std::string_view key;
    std::string_view name;
    std::string_view value;
};

ProjectLine splitLine(std::string_view line) {
    const std::size_t equals = std::min(line.find('='), line.size());
    const auto [key, name] = splitFirstWord(withoutLayout(line.substr(0, equals)));
    return {key, name, withoutLayout(line.substr(std::min(equals + 1, line.size())))};
}

bool mayRepeat(std::string_view key) {
    return key == "file" || key == "label" || key == "hide-feature" || key == "hide-type";
}

const LimitSetting& limitNamed(std::string_view name) {
    return *std::ranges::find(limitSettings(), name, &LimitSetting::name);
}

class ProjectReader {
public:
    ProjectReader(std::string text, const fs::path& path)
        : m_file(path.string(), std::move(text)), m_folder(path.parent_path()) {}

    Project read() {
        for (const auto line : m_file.entriesAfterHeader(formatName, formatVersion))
            readLine(line);
        if (m_project.files.empty())
            m_file.fail("the project names no grammar; add a line such as 'file = grammar.pl'");
        return std::move(m_project);
    }

private:
    void readLine(std::string_view text) {
        const ProjectLine line = splitLine(text);
        const std::string key = lowerCased(line.key);
        if (text.find('=') == std::string_view::npos || key.empty())
            m_file.fail(text, "a setting has the form 'name = value'");
        checkKey(key, line);
        if (line.value.empty())
            m_file.fail(text, fmt::format("'{}' has no value after '='", key));
        apply(key, line);
        if (key == "root")
            m_project.rootPlace = {m_file.locate(line.value)};
    }

    void checkKey(const std::string& key, const ProjectLine& line) {
        std::vector<std::string_view> keys{"file",  "dialect",      "root",     "suite",
                                           "label", "hide-feature", "hide-type"};
        for (const LimitSetting& limit : limitSettings())
            keys.push_back(limit.name);
        if (std::ranges::find(keys, key) == keys.end())
            m_file.fail(line.key,
                        fmt::format("unknown setting '{}'{}", line.key, didYouMean(key, keys)));
        if (key == "label" && line.name.empty())
            m_file.fail(line.key, "a label has the form 'label NP = description'");
        if (key != "label" && !line.name.empty())
            m_file.fail(line.name, fmt::format("expected '=' after '{}'", key));
        const auto [earlier, isNew] = m_keysSeen.emplace(key, line.key);
        if (!isNew && !mayRepeat(key))
            m_file.fail(line.key, fmt::format("'{}' is already set on line {}", key,
                                              m_file.locate(earlier->second).line));
    }

    void apply(const std::string& key, const ProjectLine& line) {
        if (key == "file")
            m_project.files.push_back(resolve(line.value));
        else if (key == "suite")
            m_project.suite = resolve(line.value);
        else if (key == "dialect")
            refuseIfFaulty(line.value, m_project.setDialect(line.value));
        else if (key == "root")
            m_project.root = line.value;
        else if (key == "label")
            m_project.labels.push_back({std::string(line.name), std::string(line.value)});
        else if (key == "hide-feature")
            m_project.hidden.features.insert(composed(line.value));
        else if (key == "hide-type")
            m_project.hidden.types.insert(composed(line.value));
        else
            refuseIfFaulty(line.value, limitNamed(key).read(line.value, m_project.limits));
    }

    void refuseIfFaulty(std::string_view value, std::string fault) const {
        if (!fault.empty())
            m_file.fail(value, std::move(fault));
    }

    /// Takes a path as Windows copies it too: in quotes, and with backslashes.
    fs::path resolve(std::string_view value) const {
        if (value.size() > 2 && value.starts_with('"') && value.ends_with('"'))
            value = value.substr(1, value.size() - 2);
        std::string path(value);
        std::ranges::replace(path, '\\', '/');
        return (m_folder / path).lexically_normal();
    }

    LineFile m_file;
    fs::path m_folder;
    Project m_project;
    std::map<std::string, std::string_view> m_keysSeen;
};

/// Writes each setting under the comments that stood above it in the file that it replaces.
class ProjectWriter {
public:
    explicit ProjectWriter(const fs::path& path) : m_path(path) {}

    void keepCommentsOf(const LineFile& old) {
        const auto entries = old.entriesAfterHeader(formatName, formatVersion);
        std::string block;
        for (const std::string_view line : old.lines()) {
            if (LineFile::isComment(line))
                block += fmt::format("{}\n", line);
            else if (entries.empty() || line.data() < entries.front().data())
                m_text += std::exchange(block, {});
            else
                m_comments[identity(splitLine(line))] += std::exchange(block, {});
        }
        m_comments[""] += block;
    }

    std::string write(const Project& project) {
        if (project.files.empty())
            refuse("a project needs a grammar file");
        m_text += fmt::format("{} {}\n", formatName, formatVersion);
        startGroup();
        for (const fs::path& file : project.files)
            add({"file", "", relativePath(file)});
        add({"dialect", "", project.dialect});
        add({"root", "", project.root});
        add({"suite", "", relativePath(project.suite)});
        startGroup();
        for (const LimitSetting& limit : limitSettings()) {
            if (const std::string value = limit.text(project.limits); value != limit.text({}))
                add({limit.name, "", value});
        }
        startGroup();
        for (const NodeLabel& label : project.labels)
            addLabel(label);
        startGroup();
        for (const std::string& feature : project.hidden.features)
            add({"hide-feature", "", feature});
        for (const std::string& type : project.hidden.types)
            add({"hide-type", "", type});
        startGroup();
        for (const auto& [setting, comments] : m_comments)
            append(comments);
        return m_text;
    }

private:
    /// What makes a line the same setting after its value has been edited.
    static std::string identity(const ProjectLine& line) {
        const std::string key = lowerCased(line.key);
        return fmt::format("{} {}", key, mayRepeat(key) && key != "label" ? line.value : line.name);
    }

    void addLabel(const NodeLabel& label) {
        const std::string_view name = withoutLayout(label.label);
        if (name.empty() || name.find_first_of("=\r\n") != std::string_view::npos ||
            withoutLayout(label.description).empty())
            refuse(fmt::format("the label '{}' needs a name of one line without '=', and a "
                               "description",
                               label.label));
        add({"label", name, label.description});
    }

    void add(const ProjectLine& line) {
        const std::string_view value = withoutLayout(line.value);
        if (value.empty())
            return;
        if (value.find_first_of("\r\n") != std::string_view::npos)
            refuse(fmt::format("the value of '{}' must be on one line", line.key));
        if (const auto comments = m_comments.extract(identity(line)))
            append(comments.mapped());
        append(
            fmt::format("{}{}{} = {}\n", line.key, line.name.empty() ? "" : " ", line.name, value));
    }

    void startGroup() { m_startsGroup = true; }

    void append(std::string_view lines) {
        if (!lines.empty() && std::exchange(m_startsGroup, false))
            m_text += '\n';
        m_text += lines;
    }

    std::string relativePath(const fs::path& file) const {
        if (file.empty())
            return "";
        const fs::path folder = fs::absolute(m_path).lexically_normal().parent_path();
        return fs::absolute(file).lexically_normal().lexically_proximate(folder).generic_string();
    }

    [[noreturn]] void refuse(std::string_view cause) const {
        throw FileError(fmt::format("cannot write '{}': {}", m_path.string(), cause));
    }

    const fs::path& m_path;
    std::map<std::string, std::string> m_comments;
    std::string m_text;
    bool m_startsGroup = false;
};

} // namespace

std::string Project::setDialect(std::string_view name) {
    const std::vector<std::string> names = dialectNames();
    const auto found = std::ranges::find(names, lowerCased(name));
    if (found == names.end())
        return fmt::format("unknown dialect '{}'; the dialects are: {}", name,
                           fmt::join(names, ", "));
    dialect = *found;
    return "";
}

GrammarSource Project::grammarSource() const {
    return {.files = files, .dialect = dialect, .labels = labels, .limits = limits};
}

bool isProjectFile(const fs::path& path) {
    return lowerCased(path.extension().string()) == ".gramwright";
}

Project loadProject(const fs::path& path) {
    return readProject(readTextFile(path, largestProject).text, path);
}

Project readProject(std::string text, const fs::path& path) {
    return ProjectReader(std::move(text), path).read();
}

void saveProject(const Project& project, const fs::path& path) {
    ProjectWriter writer(path);
    DecodedText old;
    if (std::error_code error; fs::exists(path, error))
        old = readTextFile(path, largestProject);
    if (!withoutLayout(old.text).empty())
        writer.keepCommentsOf(LineFile(path.string(), old.text));
    writeAtomically(path, encode(writer.write(project), old.format));
}

} // namespace gramwright
