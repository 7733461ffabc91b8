#pragma once

// The parts of a JSON answer that several commands have.

#include "app/cli/json_object.h"
#include "engine/workbench/workbench.h"

namespace gramwright {

/// Any error, warnings and output; then the edges and the time.
void addOutcome(JsonObject& object, const Answer& answer);

/// The file, line and column, and as `uses` those of the macro uses that led there.
void addPlace(JsonObject& object, const Location& location, const std::vector<Location>& uses);

/// Results are copied while their line is put together, so they get a part of the limit.
bool isTooLargeForJson(std::size_t bytes, const Limits& limits);
Failure tooLargeForJson(const Limits& limits);

} // namespace gramwright
