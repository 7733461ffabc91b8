#pragma once

#include "engine/print/indented.h"

namespace gramwright::patr {

/// Writes the roots of a structure as ProP does. A shared value is written where it first occurs.
///
///     agr : (1) num : |sg|
///               per : |3|
///     subj : agr : (1)
class Display {
public:
    Display(Structure structure, const Hidden& hidden);

    /// The lead begins the first line, and the others line up with its end. Each ends in \n.
    std::string root(std::size_t index, std::string_view lead = {});

private:
    Structure m_structure;
    const Hidden& m_hidden;
    std::vector<bool> m_isWritten;
};

/// So many spaces, up to a bound that keeps the text of a deep structure linear in its size.
std::string margin(std::size_t columns);

} // namespace gramwright::patr
