#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace gramwright {

/// Nothing unless the whole text is a number that the type can hold.
template <typename Number>
std::optional<Number> numberIn(std::string_view text) {
    Number value{};
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

} // namespace gramwright
