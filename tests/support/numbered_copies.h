#pragma once

#include <string>
#include <string_view>

namespace gramwright {

/// Copies of a pattern, in which `#` stands for the number of the copy and `^` for the next.
inline std::string numberedCopies(std::string_view pattern, int count, std::string_view separator) {
    std::string text;
    for (int number = 1; number <= count; ++number) {
        text += number > 1 ? separator : "";
        for (const char letter : pattern) {
            if (letter == '#' || letter == '^')
                text += std::to_string(letter == '#' ? number : number + 1);
            else
                text += letter;
        }
    }
    return text;
}

} // namespace gramwright
