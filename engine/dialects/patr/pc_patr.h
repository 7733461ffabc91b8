#pragma once

// SIL's PC-PATR looks like the classic notation, but we do not read it. Its files are told apart so
// that each gets one error, not one for every line.

#include <cstdint>
#include <optional>
#include <string_view>

namespace gramwright::patr {

struct PcPatrSign {
    std::uint32_t begin = 0; ///< Of the line that shows it.
    std::uint32_t end = 0;
    std::string_view message;
};

std::optional<PcPatrSign> signOfPcPatr(std::string_view text);

} // namespace gramwright::patr
