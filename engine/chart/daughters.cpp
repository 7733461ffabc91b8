// The part of the parser that finds edges for a rule.
//
// An edge is offered as a daughter only if it passes the quick check. The part of that which
// concerns the edge alone is tested once, and then serves every trigger that ends where the edge
// starts.
//
// Daughters are unified where they lie in the heap's permanent area, and the trail restores them.
// That is safe because the rules that are waiting hold only edges inside the newest trigger, while
// its own rule takes only edges to the right of it. An empty edge can recur, and is then copied.

#include "engine/chart/parser.h"

namespace gramwright {

std::uint32_t Parser::daughterCount(const Trigger& trigger) const {
    return static_cast<std::uint32_t>(m_store.heap()[trigger.daughterCount].integer());
}

/// The edges from a gap are all there by the time that a rule asks, and many triggers will ask.
inline std::span<const EdgeId> Parser::candidates(std::uint32_t gap, std::size_t filter) {
    const std::vector<EdgeId>& all =
        gap == noGap() ? m_chart->emptyEdges() : m_chart->startingAt(gap);
    if (m_options.plain || filter == 0 || all.empty())
        return all;
    std::optional<std::span<const EdgeId>>& known =
        m_candidates[gap * m_code.filters.size() + filter];
    if (!known)
        known = edgesPassing(all, m_code.filters[filter]);
    return *known;
}

std::span<const EdgeId> Parser::edgesPassing(std::span<const EdgeId> edges,
                                             const ParserCode::Filter& filter) {
    const std::size_t taken = m_triggers.back().taken + daughterCount(m_triggers.back());
    m_passed.clear();
    for (const EdgeId edge : edges) {
        if (QuickCheck::fits(m_store.signature(), filter.quickCheck, printOf(edge)) &&
            (!filter.description ||
             m_machine.mayHold(filter.description->procedure(), categoryOf(edge, taken))))
            m_passed.push_back(edge);
    }
    if (m_passed.empty())
        return {};
    EdgeId* const kept =
        std::pmr::polymorphic_allocator<EdgeId>(&m_candidateLists).allocate(m_passed.size());
    return {kept, std::ranges::copy(m_passed, kept).out};
}

void Parser::takePrint(EdgeId edge) {
    const auto size = static_cast<std::uint32_t>(m_code.quickCheck.printSize());
    m_code.quickCheck.takePrint(m_store.signature(), chart()[edge].category, m_prints.extend(size));
}

/// Whether it is worth starting the trigger's rule at all.
bool Parser::mayApply(const Trigger& trigger) {
    const auto opens = [&](EdgeId first) { return mayOpenWith(trigger, first); };
    return !m_filtersAndPacks || trigger.edge == noEdge || opens(trigger.edge) ||
           std::ranges::any_of(m_leadingEmpties[trigger.rule], opens);
}

/// Tests a first daughter, and looks ahead for a second that may go with it.
bool Parser::mayOpenWith(const Trigger& trigger, EdgeId first) {
    if (escapesCheck(first))
        return true;
    const Signature& signature = m_store.signature();
    const ParserCode::Opening opening = m_code.openings[trigger.rule];
    const QuickCheck::Print print = printOf(first);
    if (!QuickCheck::fits(signature, m_code.filters[opening.first].quickCheck, print))
        return false;
    // Asking for a second daughter is what makes an active edge, and a leading empty one.
    if (opening.second == 0 || m_options.notesActiveEdges || chart()[trigger.edge].isEmpty())
        return true;

    const ParserCode::Filter& second = m_code.filters[opening.second];
    const auto follows = [&](EdgeId edge) {
        return QuickCheck::agrees(second.quickCheck, printOf(edge),
                                  [print](std::uint32_t) { return print; }) ||
               escapesCheck(edge);
    };
    if (first == trigger.edge)
        return std::ranges::any_of(candidates(chart()[first].to, opening.second), follows) ||
               std::ranges::any_of(candidates(noGap(), opening.second), follows);
    return !second.isLast ||
           (QuickCheck::fits(signature, second.quickCheck, printOf(trigger.edge)) &&
            follows(trigger.edge));
}

bool Parser::mayFollow(const Trigger& trigger, const ParserCode::Filter& filter,
                       EdgeId edge) const {
    const Signature& signature = m_store.signature();
    const auto earlier = [&](std::uint32_t number) {
        return printOf(m_taken[trigger.taken + number].edge);
    };
    const bool isKnownToFit = edge != trigger.edge && !m_options.plain; // See `candidates`.
    return ((isKnownToFit || QuickCheck::fits(signature, filter.quickCheck, printOf(edge))) &&
            QuickCheck::agrees(filter.quickCheck, printOf(edge), earlier)) ||
           escapesCheck(edge);
}

/// `count` says how many daughters the rule has already.
inline bool Parser::isWorthTrying(const Trigger& trigger, const ParserCode::Filter& filter,
                                  std::uint32_t count, EdgeId edge) {
    if (edge != trigger.edge && chart()[edge].isRetracted)
        return false;
    if (!m_filtersAndPacks)
        return true;
    if (count > 0)
        return mayFollow(trigger, filter, edge);
    // Without leading empty edges, mayApply has asked already.
    return m_leadingEmpties[trigger.rule].empty() || mayOpenWith(trigger, edge);
}

/// The native that rules call for a daughter. Its state counts the candidates passed so far.
bool Parser::takeDaughter() {
    const Trigger& trigger = m_triggers.back();
    if (trigger.edge == noEdge)
        return false;
    const Edge& triggerEdge = chart()[trigger.edge];
    const std::uint32_t count = daughterCount(trigger);
    const Taken last =
        count == 0 ? Taken{.end = triggerEdge.from} : m_taken[trigger.taken + count - 1];

    std::vector<EdgeId>& leading = m_leadingEmpties[trigger.rule];
    if (count == 1 && last.hasTrigger && triggerEdge.isEmpty() &&
        (leading.empty() || leading.back() != trigger.edge))
        leading.push_back(trigger.edge);

    const auto number = static_cast<std::size_t>(m_machine.value(1).cell.integer());
    const ParserCode::Filter& filter = m_code.filters[number];
    std::span<const EdgeId> others(&trigger.edge, last.hasTrigger ? 0 : 1);
    std::span<const EdgeId> empties = count == 0 ? leading : m_chart->emptyEdges();
    if (triggerEdge.isEmpty()) {
        empties = {empties.begin(),
                   std::ranges::lower_bound(empties, trigger.edge + (last.hasTrigger ? 1 : 0))};
    } else if (count > 0) {
        if (m_options.notesActiveEdges)
            noteActiveEdge(trigger);
        empties = candidates(noGap(), number);
        others = last.hasTrigger ? candidates(last.end, number) : others;
    }
    if (filter.isLast && !last.hasTrigger) // A mother without the trigger has been made before.
        empties = {};

    const std::size_t end = others.size() + empties.size();
    const auto candidate = [&](std::size_t index) {
        return index < others.size() ? others[others.size() - 1 - index]
                                     : empties[index - others.size()];
    };
    std::size_t index = m_machine.attempt();
    while (index < end && !isWorthTrying(trigger, filter, count, candidate(index)))
        ++index;
    if (index == end)
        return false;
    if (index + 1 < end)
        m_machine.retryWith(index + 1);

    const EdgeId edge = candidate(index);
    if (m_options.observer != nullptr && !m_options.observer->mayTake(edge))
        return false;
    m_taken.resize(std::max(m_taken.size(), trigger.taken + count + 1));
    m_taken[trigger.taken + count] = {edge, std::max(last.end, chart()[edge].to),
                                      last.hasTrigger || edge == trigger.edge};
    m_store.heap().set(trigger.daughterCount, Cell::integer(count + 1));
    return m_machine.unifyArgument(0, categoryOf(edge, trigger.taken + count));
}

void Parser::noteActiveEdge(const Trigger& trigger) {
    constexpr std::size_t most = 50'000;
    const auto taken = std::span(m_taken).subspan(trigger.taken, daughterCount(trigger));
    if (m_machine.attempt() != 0 || !taken.back().hasTrigger || m_active.size() == most)
        return;
    ActiveEdge active{trigger.rule, chart()[trigger.edge].from, taken.back().end, {}};
    std::ranges::transform(taken, std::back_inserter(active.daughters), &Taken::edge);
    if (m_active.empty() || m_active.back() != active) // A disjunction may repeat it.
        m_active.push_back(std::move(active));
}

/// `taken` counts the daughters that rules hold at this moment.
Cell Parser::categoryOf(EdgeId edge, std::size_t taken) {
    const auto held = std::span(m_taken).first(taken);
    if (chart()[edge].isEmpty() && std::ranges::find(held, edge, &Taken::edge) != held.end())
        return m_store.heap().thaw(chart()[edge].category);
    m_permanent.resize(m_chart->size());
    if (m_permanent[edge] == Cell())
        m_permanent[edge] = m_store.heap().thawPermanently(chart()[edge].category);
    return m_permanent[edge];
}

} // namespace gramwright
