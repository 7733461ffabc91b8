#pragma once

#include <string_view>

namespace gramwright {

// The build embeds the two Prolog files of this folder.

/// system.pl: predicates that a grammar may not replace.
std::string_view reservedLibraryText();
/// library.pl: predicates that give way to a grammar's own.
std::string_view libraryText();

} // namespace gramwright
