#pragma once

#include "widgets/tree/tree_layout.h"

namespace gramwright {

/// A `forest` environment with the words on one line.
Markup toLatex(const Tree& tree, TreeOptions options = {});

} // namespace gramwright
