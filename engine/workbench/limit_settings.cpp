#include "engine/workbench/limit_settings.h"

#include "engine/text/number.h"

#include <fmt/format.h>

#include <array>

namespace gramwright {
namespace {

/// Far above any use, and low enough that megabytes fit in bytes and seconds in nanoseconds.
constexpr std::size_t largestLimit = 1'000'000'000;

template <typename Number>
bool readNumber(std::string_view text, Number least, Number& limit) {
    const auto value = numberIn<Number>(text);
    if (!value || !(*value >= least && *value <= largestLimit))
        return false;
    limit = *value;
    return true;
}

} // namespace

std::string LimitSetting::read(std::string_view text, Limits& limits) const {
    if (const auto* seconds = std::get_if<double Limits::*>(&member)) {
        if (readNumber(text, 0.0, limits.**seconds))
            return "";
        return fmt::format("{} takes a number such as 60 or 0.5, or 0 for no limit; not '{}'", name,
                           text);
    }
    if (readNumber<std::size_t>(text, 1, limits.*std::get<std::size_t Limits::*>(member)))
        return "";
    return fmt::format("{} takes a whole number from 1 to {}, in digits alone; not '{}'", name,
                       largestLimit, text);
}

std::string LimitSetting::text(const Limits& limits) const {
    return std::visit([&](auto limit) { return fmt::to_string(limits.*limit); }, member);
}

std::span<const LimitSetting> limitSettings() {
    static constexpr std::array<LimitSetting, 6> settings{{
        {"max-seconds", "Seconds for compiling, and for each input; 0 for no limit",
         &Limits::seconds},
        {"max-memory", "Megabytes for compiling, and for each input", &Limits::memoryMegabytes},
        {"max-edges", "Edges in one chart", &Limits::edges},
        {"max-nesting", "Open brackets in one clause", &Limits::nesting},
        {"max-file-size", "Megabytes in one grammar file", &Limits::fileMegabytes},
        {"max-output", "Megabytes that a grammar prints, or that a shared term grows to as text",
         &Limits::outputMegabytes},
    }};
    return settings;
}

} // namespace gramwright
