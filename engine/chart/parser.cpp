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
// daughters.cpp has the part that finds edges for a rule.

#include "engine/chart/parser.h"

#include "engine/machine/comparison.h"
#include "engine/text/scoped_value.h"

#include <fmt/format.h>

namespace gramwright {

Parser::Trigger::Trigger(Store& store, EdgeId newEdge, std::size_t firstTaken)
    : edge(newEdge),
      taken(firstTaken),
      trial(store),
      mother(store.newNode()),
      daughterCount(store.heap().push(Cell::integer(0))) {}

Parser::Parser(Machine& machine, const Grammar& grammar, const ParserCode& code)
    : m_machine(machine),
      m_store(machine.store()),
      m_grammar(grammar),
      m_code(code),

      m_chart(std::in_place, 0, machine.watchdog()),
      m_prints(machine.watchdog()) {}

Parser::~Parser() {
    abandonTriggers();
}

void Parser::parse(const Lattice& lattice, LexicalSource& source, const ParseOptions& options) {
    m_options = options;
    m_options.plain = options.plain || options.supervisor != nullptr || options.observer != nullptr;
    const ScopedNative daughters(m_machine.program(), m_code.daughter,
                                 [this](Machine&) { return takeDaughter(); });
    try {
        try {
            fill(lattice, source);
        } catch (const SideEffectRefused&) {
            // A hook's effects would show the filters and the packing, so start again without.
            abandonTriggers();
            m_options.plain = true;
            fill(lattice, source);
        }
    } catch (const LimitReached& limit) {
        abandonTriggers();
        throw LimitReached(limit.what() + (limit.namesCause ? "" : busiestRule()));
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

void Parser::fill(const Lattice& lattice, LexicalSource& source) {
    m_chart.emplace(lattice.lastVertex(), m_machine.watchdog());
    m_filtersAndPacks = m_options.observer != nullptr ? m_options.observer->wantsFiltersAndPacking()
                                                      : !m_options.plain;
    m_permanent.clear();
    m_active.clear();
    constexpr std::uint32_t usualEdges = 256;
    m_prints.truncate(0);
    m_prints.reserve(usualEdges * static_cast<std::uint32_t>(m_code.quickCheck.printSize()));
    m_candidates.assign(m_options.plain ? 0 : (noGap() + 1) * m_code.filters.size(), {});
    m_candidateLists.release();
    m_store.heap().clearPermanent();
    m_counts.assign(m_code.rules.size(), {});
    m_machine.forbidSideEffects(!m_options.plain);

    if (m_options.observer != nullptr)
        m_options.observer->beginChart(*m_chart, lattice);

    closeEmptyCategories(source);
    for (std::uint32_t from = lattice.lastVertex(); from-- > 0;) {
        for (const auto& [to, entry, category] : source.itemsFrom(lattice, from)) {
            if (const auto added = offer({from, to, category, {Tree::Kind::Word, entry}}))
                applyRules(*added);
        }
    }
}

/// Each empty edge is a trigger in turn, with only older ones before it and no newer ones after
/// it. So every sequence of them is tried once: when its newest member is the trigger.
void Parser::closeEmptyCategories(LexicalSource& source) {
    // This work is the same for every sentence, so what it prints belongs to none.
    const ScopedValue<decltype(Machine::onOutput)> muted(m_machine.onOutput,
                                                         [](std::string_view) {});
    m_leadingEmpties.assign(m_code.rules.size(), {});
    ChartObserver* const observer =
        source.lexicon().emptyCategories.empty() ? nullptr : m_options.observer;
    if (observer != nullptr)
        observer->beginClosing(std::nullopt);
    for (const LexicalItem& item : source.emptyItems())
        offer({0, 0, item.category, {Tree::Kind::Empty, item.entry}});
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
            if (!mayApply(trigger)) {
                ++counts.failures;
                continue;
            }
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
    const bool packs = m_filtersAndPacks && !m_options.subsumption;
    const std::optional<EdgeId> added = packs ? m_chart->addOrPack(edge) : m_chart->add(edge);
    if (added && m_filtersAndPacks)
        takePrint(*added);
    if (added && observer != nullptr)
        observer->added(*added);
    return added;
}

bool Parser::survivesSubsumption(const Edge& edge) {
    using Verdict = ChartSupervisor::Verdict;
    ChartSupervisor* const supervisor = m_options.supervisor;
    const Store::Trial trial(m_store);
    const Cell incoming = m_store.heap().thaw(edge.category);
    for (const EdgeId old : m_chart->liveEdges(edge.from, edge.to)) {
        constexpr EdgeId edgesBetweenChecks = 64;
        if (++m_comparisons % edgesBetweenChecks == 0) // With large edges, little else runs.
            m_machine.watchdog().check();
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
