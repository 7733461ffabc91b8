#include "engine/explain/failure_report.h"

#include "engine/debugger/brief_text.h"
#include "engine/grammar/clash.h"
#include "engine/machine/snapshot.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

/// Two reports are of one fault if the same texts gave the same values, wherever those met.
bool isSameFault(const Explanation& a, const Explanation& b) {
    if (a.kind != b.kind || a.sides.size() != b.sides.size())
        return false;
    if (a.sides.empty())
        return a.location == b.location;
    return std::ranges::is_permutation(a.sides, b.sides, [](const auto& x, const auto& y) {
        return x.value == y.value && x.origin.location == y.origin.location;
    });
}

} // namespace

void addUnlessKnown(std::vector<Explanation>& explanations, Explanation explanation) {
    constexpr std::size_t mostShown = 10;
    const auto isSame = [&](const Explanation& other) { return isSameFault(explanation, other); };
    if (explanations.size() < mostShown && std::ranges::none_of(explanations, isSame))
        explanations.push_back(std::move(explanation));
}

FailureReport::FailureReport(Machine& machine, const Follower& follower, const Sites& sites,
                             Origins& origins, std::span<const Cell> roots, Value first,
                             Value second) {
    origins.update();
    m_explanation.location = origins.ofCurrentStep().location;
    Follower::Step step = follower.step(follower.current());
    if (first.cell == Cell()) {
        const Site& site = sites[step.site];
        m_explanation.kind = Explanation::Kind::Goal;
        const std::string_view written = sites.sources().text(site.span);
        m_explanation.text =
            fmt::format("the goal {} fails", written.empty() ? site.text : excerpt(written));
        m_hasArguments = site.hasArguments;
        if (step.subject != Cell())
            m_structure = machine.freezer().frozen(step.subject);
        return;
    }
    noteClash(machine, origins, roots, first, second);
    // A mother that is not yet built reaches nothing, but the outermost step that holds a value
    // does.
    std::vector<Cell> subjects;
    for (constexpr std::size_t most = 64; subjects.size() < most;
         step = follower.step(step.parent)) {
        if (step.subject != Cell())
            subjects.insert(subjects.begin(), step.subject);
        if (step.parent == 0)
            break;
    }
    for (auto subject = subjects.begin(); m_structure.empty() && subject != subjects.end();
         ++subject)
        noteClash(machine, origins, {subject, 1}, first, second);
}

void FailureReport::noteClash(Machine& machine, Origins& origins, std::span<const Cell> roots,
                              Value first, Value second) {
    const Store& store = machine.store();
    std::optional<std::vector<Symbol>> shortest;
    Cell nearest = Cell::integer(0);
    for (const Cell root : roots) {
        for (const Value side : {first, second}) {
            std::optional<std::vector<Symbol>> path = pathTo(store, root, side.at);
            if (path && (!shortest || path->size() < shortest->size())) {
                shortest = std::move(path);
                nearest = root;
            }
        }
    }
    Clash clash{.first = briefText(machine, first), .second = briefText(machine, second)};
    if (shortest) {
        m_structure = machine.freezer().frozen(nearest);
        for (const Symbol feature : *shortest)
            clash.path.emplace_back(machine.symbols().name(feature));
    }
    const auto originOf = [&](Value side) {
        const std::optional<Symbol> feature =
            clash.path.empty() ? std::nullopt : std::optional(shortest->back());
        return origins.of(side, nearest, side.at == 0 ? std::nullopt : feature)
            .value_or(origins.ofCurrentStep());
    };
    m_explanation.sides = {{clash.first, originOf(first)}, {clash.second, originOf(second)}};
    m_explanation.text = clash.text();
    m_explanation.path = std::move(clash.path);
}

Explanation FailureReport::explanation(Machine& machine) const {
    Explanation explanation = m_explanation;
    if (m_structure.empty())
        return explanation;
    Store& store = machine.store();
    const Store::Trial trial(store);
    const Cell whole = store.heap().thaw(m_structure);
    std::vector<NamedValue> values;
    if (!m_hasArguments)
        values.push_back({"", whole});
    for (std::uint32_t index = 0; m_hasArguments && index < store.functorOf(whole).arity; ++index)
        values.push_back({fmt::format("argument {}", index + 1), store.argument(whole, index)});
    explanation.structure = snapshot(machine, values);
    return explanation;
}

} // namespace gramwright
