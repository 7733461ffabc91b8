#pragma once

#include "engine/text/diagnostic.h"

#include <QString>

#include <cstdint>
#include <string>
#include <vector>

namespace gramwright {

/// As in "1 edge" and "3,951 entries".
QString counted(std::uint64_t count, const QString& singular, const QString& plural);

/// As in "40 µs", "0.3 ms", "12 ms" and "1.5 s".
QString durationText(double seconds);

/// As in "rules.pl:12".
QString placeText(const Location& location);

/// The words between two gaps.
QString spanText(const std::vector<std::string>& words, int from, int to);

/// As in "cat:head:case".
QString featurePathText(const std::vector<std::string>& features);

/// One of the engine's messages, with a capital and a full stop.
QString asSentence(const std::string& message);

/// Left to guess, Qt would take a word such as <b> in a tooltip for markup.
QString plainToolTip(const QString& text);

} // namespace gramwright
