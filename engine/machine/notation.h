#pragma once

#include <cstdint>

namespace gramwright {

/// The ways in which formalisms differ over what a value is and how it is written.
struct Notation {
    /// Where an unbound variable is written as the empty structure, `{}`.
    enum class Blank : std::uint8_t { Nowhere, OutsideTerms, Everywhere };

    /// There is no signature. Structures are records, and the most general value is a variable.
    bool isUntyped = false;
    Blank blank = Blank::Nowhere;
    /// Otherwise the line form writes a shared structure in full each time.
    bool tagsSharing = true;
    /// A feature is left out if its value is a variable that is written nowhere else.
    bool omitsLoneVariables = false;
};

} // namespace gramwright
