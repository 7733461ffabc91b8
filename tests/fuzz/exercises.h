#pragma once

#include <string_view>

namespace gramwright {

/// Puts any bytes through the engine, under small limits. It throws, or a sanitizer objects, only
/// if the engine is at fault.
///
/// The target `read-NAME` gives them to one of the readers in readers.h. Any other target is a
/// dialect, and takes them for a grammar. A line such as `%? parse kim sleeps` is then its input,
/// as in examples_test, and `%? shell TEXT` is typed at its top level. What follows a line
/// `%signature` is a second file of that name.
void exercise(std::string_view target, std::string_view bytes);

} // namespace gramwright
