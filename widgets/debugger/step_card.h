#pragma once

#include "engine/values/step.h"

namespace gramwright {

class PlaceCard;

/// Says which port of which step this is, what clashed, and where the step is written.
void showStep(PlaceCard& card, const StepState& state);

} // namespace gramwright
