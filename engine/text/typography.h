#pragma once

#include <string>

namespace gramwright {

/// What to type instead of a quote or dash that word processors put in, or 0 for any other.
char plainFormOf(char32_t value);

/// Names such a character and its plain form.
std::string typographicComplaint(char32_t value);

} // namespace gramwright
