#include "app/cli/answer_json.h"

#include <fmt/format.h>

namespace gramwright {

void addOutcome(JsonObject& object, const Answer& answer) {
    if (answer.failure)
        object.add("error", answer.failure->message);
    if (!answer.warnings.empty())
        object.add("warnings", answer.warnings);
    if (!answer.output.empty())
        object.add("output", answer.output);
    object.add("edges", answer.edges).addSeconds("seconds", answer.seconds);
}

void addPlace(JsonObject& object, const Location& location, const std::vector<Location>& uses) {
    const auto add = [](JsonObject& to, const Location& place) {
        to.add("file", place.file).add("line", place.line).add("column", place.column);
    };
    add(object, location);
    std::vector<JsonObject> places;
    for (const Location& use : uses)
        add(places.emplace_back(), use);
    if (!places.empty())
        object.add("uses", places);
}

bool isTooLargeForJson(std::size_t bytes, const Limits& limits) {
    return bytes > (limits.memoryMegabytes << 20U) / 4;
}

Failure tooLargeForJson(const Limits& limits) {
    return {
        Failure::Kind::Limit,
        fmt::format("the results are too large for the memory limit of {} MB; use --max or --count",
                    limits.memoryMegabytes)};
}

} // namespace gramwright
