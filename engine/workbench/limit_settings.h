#pragma once

#include "engine/text/limits.h"

#include <span>
#include <string>
#include <string_view>
#include <variant>

namespace gramwright {

/// A limit under the name that project files and the command line share.
struct LimitSetting {
    std::string_view name;
    std::string_view meaning;
    std::variant<std::size_t Limits::*, double Limits::*> member;

    /// Returns what is wrong with the text, or "" once the limit is set.
    std::string read(std::string_view text, Limits& limits) const;
    std::string text(const Limits& limits) const;
};

std::span<const LimitSetting> limitSettings();

} // namespace gramwright
