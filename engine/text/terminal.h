#pragma once

#include "engine/text/diagnostic.h"

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace gramwright {

/// Where a top level meets its user: a terminal, a pipe or a console in a window.
class Terminal {
public:
    virtual ~Terminal() = default;

    virtual void write(std::string_view text) = 0;
    virtual void report(std::span<const Diagnostic> diagnostics) = 0;

    /// Opens a file for the user to edit, and does not wait. Returns false if there is no editor.
    virtual bool edit(const std::filesystem::path& /*file*/) { return false; }

    enum class Line : std::uint8_t {
        Command,
        Reply, ///< To a question, such as whether to go on. It is not worth keeping in a history.
    };

    /// Waits for a line, and gives it without its end. Nothing once the user has gone.
    virtual std::optional<std::string> readLine(std::string_view prompt, Line kind) = 0;
};

} // namespace gramwright
