#pragma once

#include "widgets/avm/matrix_outline.h"
#include "widgets/picture/picture.h"

namespace gramwright {

/// The matrix for `langsci-avm`, with the same features hidden and the same values folded.
Markup toLatex(const MatrixOutline& outline);

} // namespace gramwright
