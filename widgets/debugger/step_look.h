#pragma once

#include "engine/text/step_kind.h"
#include "widgets/style/theme.h"

#include <QString>

namespace gramwright {

/// A port has this colour wherever it is shown.
Ink inkOf(Port port);
/// As in "Call".
QString portText(Port port);
/// As in "Lexical rules".
QString kindText(StepKind kind);

} // namespace gramwright
