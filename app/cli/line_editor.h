#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

struct editline;
struct history;

namespace gramwright {

/// Reads lines from the terminal through libedit, with a history that is kept between runs.
class LineEditor {
public:
    /// Gives the names that begin with a prefix, in order.
    using Completer = std::function<std::vector<std::string>(std::string_view)>;

    explicit LineEditor(Completer completer);
    ~LineEditor();
    LineEditor(const LineEditor&) = delete;
    LineEditor& operator=(const LineEditor&) = delete;

    /// Nothing at the end of the input. Ctrl-C gives an empty line.
    std::optional<std::string> read(std::string_view prompt, bool remembers);

private:
    static LineEditor& owning(editline* editor);
    unsigned char complete();

    Completer m_completer;
    std::string m_prompt;
    std::filesystem::path m_historyFile;
    std::unique_ptr<struct history, void (*)(struct history*)> m_history;
    std::unique_ptr<editline, void (*)(editline*)> m_editor;
};

} // namespace gramwright
