#pragma once

#include "engine/values/explanation.h"

#include <QString>

namespace gramwright {

class PlaceCard;

/// What is wrong, in a few words.
QString headlineOf(const Explanation& explanation);
/// The rule and the words that it is about.
QString sceneOf(const Explanation& explanation, const std::vector<std::string>& words);

/// Says it in full, with each value over the lines that gave it.
void showExplanation(PlaceCard& card, const Explanation& explanation,
                     const std::vector<std::string>& words);

} // namespace gramwright
