#include "engine/explain/repair_search.h"

#include "engine/text/scoped_value.h"

namespace gramwright {

namespace {

struct OutOfBudget : std::exception {};

} // namespace

RepairSearch::RepairSearch(Machine& machine, Follower& follower, const Sites& sites,
                           ProcedureId onFailedGoal, Parser& parser, Relaxation relaxation)
    : m_machine(machine),
      m_follower(follower),
      m_parser(parser),
      m_sites(sites),
      m_relaxer(machine, follower, onFailedGoal, relaxation,
                [this](const Violation& violation, Value, Value) { return judge(violation); }) {}

std::uint32_t RepairSearch::judge(const Violation& violation) {
    if (!mayBeRelaxed(m_sites[violation.site]) || (m_spared != nullptr && violation.isDemanded))
        return 0;
    ++m_clashesOf[violation.first];
    ++m_clashesOf[violation.second];
    const auto [known, isNew] = m_numbers.try_emplace(violation, m_violations.size() + 1);
    if (isNew)
        m_violations.push_back(violation);
    return known->second;
}

void RepairSearch::beginClosing(std::optional<EdgeId> edge) {
    const bool isRelaxed = edge && m_parser.chart()[*edge].isRelaxed;
    if (isRelaxed || (edge && !m_parser.chart()[*edge].isEmpty() && m_spared == nullptr))
        m_relaxer.allowOne();
    else
        m_relaxer.allowNone();
    if (isRelaxed)
        m_relaxer.inherit();
    m_triggers.push_back(edge);
}

void RepairSearch::endClosing() {
    // What the relaxation has left open may give a goal no end of solutions.
    constexpr std::uint32_t flood = 64;
    if (m_triggers.back() && m_lineages[*m_triggers.back()].rank > flood)
        m_relaxer.giveUp();
    m_triggers.pop_back();
}

/// Whether the relaxation, while it is kept for some spans, comes into force with this daughter.
bool RepairSearch::meritsRelaxation(EdgeId edge) const {
    const Chart& chart = m_parser.chart();
    return m_spared != nullptr && !m_relaxer.isRelaxed() && m_triggers.back() != edge &&
           !chart[edge].isEmpty() &&
           (chart[edge].isRelaxed ||
            !m_spared->contains({chart[*m_triggers.back()].from, chart[edge].to}));
}

bool RepairSearch::mayRelax(EdgeId edge) const {
    // A relaxation that this rule has used has changed its daughters, so their prints are out of
    // date.
    return !m_parser.chart()[edge].isRelaxed &&
           (m_relaxer.isAllowed() || m_relaxer.violation() != 0 || meritsRelaxation(edge));
}

/// A relaxation can lift the very check that keeps a rule from feeding itself over the same words,
/// or from multiplying its results. So only a few edges are built on, for each span, each failure
/// and each height of the pile.
bool RepairSearch::Lineage::isSurplus() const {
    constexpr std::array<std::uint32_t, 5> widths{12, 4, 3, 2, 1};
    return height >= widths.size() || rank > widths[height];
}

void RepairSearch::added(EdgeId edge) {
    const Chart& chart = m_parser.chart();
    Lineage lineage{.violation = chart[edge].derivation.violation};
    for (const EdgeId daughter : chart[edge].derivation.daughters) {
        if (!chart[daughter].isRelaxed)
            continue;
        lineage.violation = m_lineages[daughter].violation;
        if (chart[daughter].from == chart[edge].from && chart[daughter].to == chart[edge].to)
            lineage.height = m_lineages[daughter].height + 1;
    }
    if (chart[edge].isRelaxed)
        lineage.rank =
            ++m_piled[{chart[edge].from, chart[edge].to, lineage.violation, lineage.height}];
    m_lineages.push_back(lineage);
}

bool RepairSearch::mayTake(EdgeId edge) {
    if (m_lineages[edge].isSurplus())
        return false;
    if (meritsRelaxation(edge))
        m_relaxer.allowOne();
    if (m_triggers.back() != edge && m_parser.chart()[edge].isRelaxed && !m_relaxer.inherit())
        return false;
    m_relaxer.beginAttempt();
    return true;
}

void RepairSearch::annotate(Edge& edge) {
    edge.isRelaxed = m_relaxer.isRelaxed();
    edge.derivation.violation = m_relaxer.violation();
}

bool RepairSearch::isReading(EdgeId edge, const Procedure* root) {
    const Store::Trial trial(m_machine.store());
    try {
        return root == nullptr ||
               Query(m_machine, *root,
                     {m_machine.store().heap().thaw(m_parser.chart()[edge].category)})
                   .next();
    } catch (const Ball&) {
        return false;
    }
}

std::optional<std::vector<RepairSearch::Repair>> RepairSearch::run(const Lattice& lattice,
                                                                   const Lexicon& lexicon,
                                                                   const Procedure* root,
                                                                   Budget budget) {
    constexpr std::uint64_t stepsBetweenLooks = 1024;
    std::uint64_t steps = 0;
    const ScopedValue<decltype(Follower::beforePort)> counting(m_follower.beforePort, [&](Port) {
        if (++steps % stepsBetweenLooks == 0 &&
            (steps > budget.steps || m_machine.watchdog().elapsedSeconds() > budget.seconds))
            throw OutOfBudget();
        return m_relaxer.mayGoOn();
    });
    try {
        LexicalSource source(lexicon);
        m_parser.parse(lattice, source, {.observer = this});
        std::vector<EdgeId> readings = m_parser.chart().liveEdges(0, m_parser.chart().wordCount());
        std::erase_if(readings, [&](EdgeId edge) {
            return !m_parser.chart()[edge].isRelaxed || !isReading(edge, root);
        });
        return repairsBelow(std::move(readings));
    } catch (const OutOfBudget&) {
    } catch (const LimitReached&) {
    }
    return std::nullopt;
}

/// One for each failure and choice of daughters.
std::vector<RepairSearch::Repair> RepairSearch::repairsBelow(std::vector<EdgeId> waiting) const {
    const Chart& chart = m_parser.chart();
    std::vector<Repair> repairs;
    std::set<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t, std::vector<EdgeId>>> found;
    std::vector<bool> isSeen(chart.size());
    for (std::size_t next = 0; next < waiting.size(); ++next) {
        const EdgeId edge = waiting[next];
        if (isSeen[edge] || !chart[edge].isRelaxed)
            continue;
        isSeen[edge] = true;
        for (const Derivation* each = &chart[edge].derivation; each != nullptr; each = each->next) {
            if (each->violation == 0) {
                waiting.insert(waiting.end(), each->daughters.begin(), each->daughters.end());
            } else if (found
                           .emplace(each->violation, chart[edge].from, chart[edge].to,
                                    std::vector(each->daughters.begin(), each->daughters.end()))
                           .second) {
                const Violation& violation = m_violations[each->violation - 1];
                repairs.push_back(
                    {violation, edge, each,
                     m_clashesOf.at(violation.first) + m_clashesOf.at(violation.second)});
            }
        }
    }
    return repairs;
}

} // namespace gramwright
