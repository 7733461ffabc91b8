// A bottom-up chart parser that works from right to left, as ALE's does (Carpenter and Penn 1996).
//
// When an edge is added, everything to its right is already complete. So each rule is tried once,
// with that edge, the *trigger*, as its first daughter, and takes its other daughters from the
// chart by backtracking. It has no need of active edges. A mother is copied out and becomes a
// trigger at once, while the rule that made it waits.
//
// Empty categories are closed under the rules first. After that a rule may take some before its
// trigger, and anywhere after it.
//
// An edge is offered as a later daughter only if it fits that daughter's own description. That is
// tested once, and then serves every trigger that ends where the edge starts.
//
// Daughters are unified where they lie on the heap's shelf, and the trail restores them. That is
// safe because the rules that are waiting hold only edges inside the newest trigger, while its own
// rule takes only edges to the right of it. An empty edge can recur, and is then copied.

#include "engine/chart/parser.h"

#include "engine/machine/compatible.h"
#include "engine/machine/subsume.h"
#include "engine/text/scoped_value.h"

#include <fmt/format.h>

#include <numeric>

namespace gramwright {

namespace {

std::vector<ChartObserver::Offer> compiledOffers(std::span<const Entry> entries,
                                                 std::span<const std::uint32_t> numbers) {
    std::vector<ChartObserver::Offer> found(numbers.size());
    std::ranges::transform(numbers, found.begin(), [&](std::uint32_t number) {
        return ChartObserver::Offer{number, entries[number].category};
    });
    return found;
}

} // namespace

std::vector<ChartObserver::Offer> ChartObserver::offers(std::span<const Entry> entries,
                                                        std::span<const std::uint32_t> numbers) {
    return compiledOffers(entries, numbers);
}

Parser::Trigger::Trigger(Store& store, EdgeId newEdge, std::size_t firstTaken)
    : edge(newEdge),
      taken(firstTaken),
      trial(store),
      mother(store.newNode()),
      daughterCount(store.heap().push(Cell::integer(0))) {}

Parser::Parser(Machine& machine, const Grammar& grammar, const ParserCode& code,
               const Lexicon& lexicon)
    : m_machine(machine),
      m_store(machine.store()),
      m_grammar(grammar),
      m_code(code),
      m_lexicon(lexicon),
      m_chart(std::in_place, 0, machine.watchdog()) {}

Parser::~Parser() {
    abandonTriggers();
}

void Parser::parse(std::span<const std::string> words, const ParseOptions& options) {
    m_options = options;
    m_options.plain = options.plain || options.supervisor != nullptr || options.observer != nullptr;
    m_machine.program().edit(m_code.daughter).native = [this](Machine&) { return takeDaughter(); };
    try {
        try {
            fill(words);
        } catch (const SideEffectRefused&) {
            // A hook's effects would show the short cuts, so start again without them.
            abandonTriggers();
            m_options.plain = true;
            fill(words);
        }
    } catch (const LimitReached& limit) {
        abandonTriggers();
        const bool namesCause = std::string_view(limit.what()).ends_with("calling itself");
        throw LimitReached(limit.what() + (namesCause ? "" : busiestRule()));
    } catch (...) {
        abandonTriggers();
        throw;
    }
    abandonTriggers();
}

void Parser::abandonTriggers() {
    while (!m_triggers.empty()) // Queries end in the reverse of the order in which they began.
        m_triggers.pop_back();
    m_machine.forbidSideEffects(false);
}

void Parser::fill(std::span<const std::string> words) {
    m_chart.emplace(static_cast<std::uint32_t>(words.size()), m_machine.watchdog());
    m_shelved.clear();
    m_active.clear();
    m_candidates.assign(words.size() + 2, {});
    m_store.heap().clearShelf();
    m_counts.assign(m_code.rules.size(), {});
    m_machine.forbidSideEffects(!m_options.plain);

    if (m_options.observer != nullptr)
        m_options.observer->beginChart(*m_chart, words, m_lexicon);

    closeEmptyCategories();
    for (auto from = static_cast<std::uint32_t>(words.size()); from-- > 0;) {
        for (const auto& [entry, category] :
             offers(m_lexicon.entries(), m_lexicon.find(words[from]))) {
            if (const auto added = offer({from, from + 1, category, {Tree::Kind::Word, entry}}))
                applyRules(*added);
        }
    }
}

std::vector<ChartObserver::Offer> Parser::offers(std::span<const Entry> entries,
                                                 std::span<const std::uint32_t> numbers) {
    return m_options.observer != nullptr ? m_options.observer->offers(entries, numbers)
                                         : compiledOffers(entries, numbers);
}

/// Each empty edge is a trigger in turn, with only older ones before it and no newer ones after
/// it. So every sequence of them is tried once: when its newest member is the trigger.
void Parser::closeEmptyCategories() {
    // This work is the same for every sentence, so what it prints belongs to none.
    const ScopedValue<decltype(Machine::onOutput)> muted(m_machine.onOutput,
                                                         [](std::string_view) {});
    m_leadingEmpties.assign(m_code.rules.size(), {});
    std::vector<std::uint32_t> numbers(m_grammar.emptyCategories.size());
    std::iota(numbers.begin(), numbers.end(), 0);
    ChartObserver* const observer = numbers.empty() ? nullptr : m_options.observer;
    if (observer != nullptr)
        observer->beginClosing(std::nullopt);
    for (const auto& [number, category] : offers(m_grammar.emptyCategories, numbers))
        offer({0, 0, category, {Tree::Kind::Empty, number}});
    applyRules(noEdge);
    for (EdgeId edge = 0; edge < m_chart->size(); ++edge) {
        if (!chart()[edge].isRetracted)
            applyRules(edge);
    }
    if (observer != nullptr)
        observer->endClosing();
}

void Parser::applyRules(EdgeId edge) {
    pushTrigger(edge, 0);
    while (!m_triggers.empty()) {
        if (findMother(m_triggers.back())) {
            offerMother(m_triggers.back());
            continue;
        }
        if (m_options.observer != nullptr && m_triggers.back().edge != noEdge)
            m_options.observer->endClosing();
        m_triggers.pop_back();
    }
}

void Parser::pushTrigger(EdgeId edge, std::size_t firstTaken) {
    m_triggers.emplace_back(m_store, edge, firstTaken);
    if (m_options.observer != nullptr && edge != noEdge)
        m_options.observer->beginClosing(edge);
}

bool Parser::nextSolution(Query& query) const {
    try {
        return query.next();
    } catch (const Ball&) {
        if (m_options.observer == nullptr || !m_options.observer->overlooksErrors())
            throw;
        return false;
    }
}

bool Parser::findMother(Trigger& trigger) {
    using Clock = std::chrono::steady_clock;
    for (; trigger.rule < m_code.rules.size(); ++trigger.rule) {
        RuleCounts& counts = m_counts[trigger.rule];
        if (!trigger.query) {
            if (trigger.edge == noEdge && std::ranges::any_of(m_grammar.rules[trigger.rule].lines,
                                                              &Rule::Line::isOneDaughter))
                continue;
            ++counts.attempts;
            trigger.hasGivenMother = false;
            trigger.query.emplace(m_machine,
                                  m_machine.program().procedure(m_code.rules[trigger.rule]),
                                  std::span(&trigger.mother, 1));
        }
        const Clock::time_point start = m_options.isTimed ? Clock::now() : Clock::time_point();
        bool hasMother = false;
        while (!hasMother && nextSolution(*trigger.query)) {
            const std::uint32_t count = daughterCount(trigger);
            hasMother = trigger.edge == noEdge ||
                        (count > 0 && m_taken[trigger.taken + count - 1].hasTrigger);
        }
        if (m_options.isTimed)
            counts.seconds += std::chrono::duration<double>(Clock::now() - start).count();
        if (hasMother) {
            ++counts.mothers;
            trigger.hasGivenMother = true;
            return true;
        }
        counts.failures += trigger.hasGivenMother ? 0 : 1;
        trigger.query.reset();
    }
    return false;
}

void Parser::offerMother(const Trigger& trigger) {
    const auto taken = std::span(m_taken).subspan(trigger.taken, daughterCount(trigger));
    m_daughters.resize(taken.size());
    std::ranges::transform(taken, m_daughters.begin(), &Taken::edge);
    const std::uint32_t from = taken.empty() ? 0 : chart()[trigger.edge].from;
    const std::uint32_t to = taken.empty() ? 0 : taken.back().end;

    std::span<const Cell> category = m_machine.freezer().freeze(trigger.mother);
    Frozen copy;
    if (m_options.supervisor != nullptr) { // It may freeze values of its own.
        copy.assign(category.begin(), category.end());
        category = copy;
    }
    Edge mother{from, to, category, {Tree::Kind::Phrase, trigger.rule, m_daughters}};
    if (m_options.observer != nullptr)
        m_options.observer->annotate(mother);
    const std::optional<EdgeId> added = offer(mother);
    if (added && from != to)
        pushTrigger(*added, trigger.taken + taken.size());
}

std::optional<EdgeId> Parser::offer(const Edge& edge) {
    if (m_options.subsumption && !survivesSubsumption(edge))
        return std::nullopt;
    if (m_options.supervisor != nullptr && !m_options.supervisor->mayAdd(edge))
        return std::nullopt;
    ChartObserver* const observer = m_options.observer;
    if (observer != nullptr ? observer->wantsPacking() : !m_options.plain && !m_options.subsumption)
        return m_chart->addOrPack(edge);
    const EdgeId added = m_chart->add(edge);
    if (observer != nullptr)
        observer->added(added);
    return added;
}

bool Parser::survivesSubsumption(const Edge& edge) {
    using Verdict = ChartSupervisor::Verdict;
    ChartSupervisor* const supervisor = m_options.supervisor;
    const Store::Trial trial(m_store);
    const Cell incoming = m_store.heap().thaw(edge.category);
    for (const EdgeId old : m_chart->liveEdges(edge.from, edge.to)) {
        if (!m_options.plain && !mayUnify(m_store, incoming, chart()[old].category))
            continue;
        const Store::Trial comparison(m_store);
        const Cell existing = m_store.heap().thaw(chart()[old].category);
        if (subsumes(m_store, existing, incoming)) {
            if (supervisor == nullptr || supervisor->mayDiscard(edge, old) != Verdict::Overrule)
                return false;
        } else if (subsumes(m_store, incoming, existing)) {
            const Verdict verdict =
                supervisor == nullptr ? Verdict::Agree : supervisor->mayRetract(edge, old);
            if (verdict == Verdict::Refuse)
                return false;
            if (verdict == Verdict::Agree)
                m_chart->retract(old);
        }
    }
    return true;
}

std::uint32_t Parser::daughterCount(const Trigger& trigger) const {
    return static_cast<std::uint32_t>(m_store.heap()[trigger.daughterCount].integer());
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

    std::span<const EdgeId> others(&trigger.edge, last.hasTrigger ? 0 : 1);
    std::span<const EdgeId> empties = count == 0 ? leading : m_chart->emptyEdges();
    if (triggerEdge.isEmpty()) {
        empties = {empties.begin(),
                   std::ranges::lower_bound(empties, trigger.edge + (last.hasTrigger ? 1 : 0))};
    } else if (count > 0) {
        if (m_options.notesActiveEdges)
            noteActiveEdge(trigger);
        const auto filter = static_cast<std::size_t>(m_machine.value(1).cell.integer());
        empties = candidates(noGap(), filter);
        others = last.hasTrigger ? candidates(last.end, filter) : others;
    }

    const std::size_t end = others.size() + empties.size();
    const auto candidate = [&](std::size_t index) {
        return index < others.size() ? others[others.size() - 1 - index]
                                     : empties[index - others.size()];
    };
    std::size_t index = m_machine.attempt();
    while (index < end && candidate(index) != trigger.edge && chart()[candidate(index)].isRetracted)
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

/// The edges from a gap are all there by the time that a rule asks, and many triggers will ask.
std::span<const EdgeId> Parser::candidates(std::uint32_t gap, std::size_t filter) {
    const std::vector<EdgeId>& all =
        gap == noGap() ? m_chart->emptyEdges() : m_chart->startingAt(gap);
    if (m_options.plain || filter == 0 || all.empty())
        return all;
    m_candidates[gap].resize(m_code.filters.size());
    std::optional<std::vector<EdgeId>>& passed = m_candidates[gap][filter];
    if (!passed) {
        const std::size_t taken = m_triggers.back().taken + daughterCount(m_triggers.back());
        std::ranges::copy_if(all, std::back_inserter(passed.emplace()), [&](EdgeId edge) {
            return m_machine.mayHold(m_code.filters[filter].procedure(), categoryOf(edge, taken));
        });
    }
    return *passed;
}

/// `taken` counts the daughters that rules hold at this moment.
Cell Parser::categoryOf(EdgeId edge, std::size_t taken) {
    const auto held = std::span(m_taken).first(taken);
    if (chart()[edge].isEmpty() && std::ranges::find(held, edge, &Taken::edge) != held.end())
        return m_store.heap().thaw(chart()[edge].category);
    m_shelved.resize(m_chart->size());
    if (m_shelved[edge] == Cell())
        m_shelved[edge] = m_store.heap().shelve(chart()[edge].category);
    return m_shelved[edge];
}

/// Names the rule that made most of the latest edges, for the message about a runaway.
std::string Parser::busiestRule() const {
    constexpr EdgeId sampled = 1000;
    std::vector<std::size_t> made(m_grammar.rules.size());
    for (EdgeId edge = chart().size() - std::min(sampled, chart().size()); edge < chart().size();
         ++edge) {
        if (chart()[edge].derivation.kind == Tree::Kind::Phrase)
            ++made[chart()[edge].derivation.source];
    }
    const auto most = std::ranges::max_element(made);
    if (most == made.end() || *most < 2)
        return {};
    return fmt::format("; the rule '{}' made most of the last edges, and may be feeding itself",
                       m_grammar.rules[static_cast<std::size_t>(most - made.begin())].name);
}

} // namespace gramwright
