#include "engine/suites/changes.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace gramwright {
namespace {

using Kind = ReadingChange::Kind;

bool holdsEveryReading(const StoredParse& parse) {
    return parse.count == std::to_string(parse.readings.size());
}

std::string residueText(const StoredReading& reading) {
    return reading.residue.empty() ? "none" : fmt::to_string(fmt::join(reading.residue, ", "));
}

ReadingChange changeBetween(const StoredReading& before, const StoredReading& after) {
    if (auto difference = firstDifference(before.structure, after.structure))
        return {Kind::Structure, after.tree, std::move(*difference)};
    if (before.tree != after.tree)
        return {Kind::Tree, after.tree, {{}, before.tree, after.tree}};
    return {Kind::Residue, after.tree, {{}, residueText(before), residueText(after)}};
}

} // namespace

std::vector<ReadingChange> changesBetween(const StoredParse& before, const StoredParse& after) {
    std::vector<ReadingChange> changes;
    if (!holdsEveryReading(before) || !holdsEveryReading(after)) {
        if (before.count != after.count)
            changes.push_back({Kind::Count, "", {{}, before.count, after.count}});
        return changes;
    }

    std::vector<StoredReading> lost = before.readings;
    std::vector<StoredReading> gained = after.readings;
    const auto pairBy = [&](auto key) {
        for (auto old = lost.begin(); old != lost.end();) {
            const auto now = std::ranges::find(gained, std::invoke(key, *old), key);
            if (now == gained.end()) {
                ++old;
                continue;
            }
            if (*old != *now)
                changes.push_back(changeBetween(*old, *now));
            gained.erase(now);
            old = lost.erase(old);
        }
    };
    pairBy(std::identity{});
    pairBy(&StoredReading::tree);
    pairBy(&StoredReading::structure);

    for (const StoredReading& reading : lost)
        changes.push_back({Kind::Lost, reading.tree});
    for (const StoredReading& reading : gained)
        changes.push_back({Kind::Gained, reading.tree});
    return changes;
}

std::string describe(const ReadingChange& change) {
    const auto& [path, before, after] = change.difference;
    switch (change.kind) {
    case Kind::Gained:
        return "gained " + change.tree;
    case Kind::Lost:
        return "lost " + change.tree;
    case Kind::Structure:
        return fmt::format("changed at {}: was {}, now {}, in {}", pathText(path), before, after,
                           change.tree);
    case Kind::Residue:
        return fmt::format("changed residue: was {}, now {}, in {}", before, after, change.tree);
    case Kind::Tree:
        return fmt::format("changed tree: was {}, now {}", before, after);
    case Kind::Count:
        break;
    }
    return fmt::format("changed number of readings: was {}, now {}", before, after);
}

} // namespace gramwright
