// Why-not looks for the smallest repair. It parses again for each kind of failure in turn, with a
// relaxation for one failure of that kind (repair_search.h). That finds which failures matter, but
// not what they were, so each is then staged once more in a tree that is built afresh
// (rebuilder.h).

#include "engine/explain/explainer.h"

#include "engine/explain/failure_report.h"
#include "engine/print/line_form.h"
#include "engine/text/scoped_value.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {

namespace {

constexpr std::array relaxations{Relaxation::Leaves, Relaxation::Goals, Relaxation::Bundles,
                                 Relaxation::Categories};

std::optional<std::vector<Cell>> buildAll(Rebuilder& rebuilder,
                                          std::span<const DerivationTree> trees) {
    std::vector<Cell> tops;
    for (const DerivationTree& tree : trees) {
        const std::optional<std::vector<Cell>> nodes = rebuilder.build(tree);
        if (!nodes)
            return std::nullopt;
        tops.push_back(nodes->front());
    }
    return tops;
}

} // namespace

Explainer::Explainer(Machine& machine, const Grammar& grammar, const Lexicon& lexicon,
                     const ParserCode& code, const Scratch& scratch)
    : m_machine(machine),
      m_grammar(grammar),
      m_code(code),
      m_onFailedGoal(machine.program().addAnonymous({"$goal"_sym, 0})),
      m_traced(grammar, lexicon, scratch, m_onFailedGoal),
      m_follower(machine) {
    machine.onOutput = [](std::string_view) {};
}

/// The failure whose relaxation lets the work hold, if there is one.
std::optional<Explainer::Ranked> Explainer::relaxed(std::span<const DerivationTree> trees,
                                                    Relaxation relaxation,
                                                    const std::optional<Violation>& only,
                                                    const Work& work) {
    std::vector<FailureReport> reports;
    std::vector<Violation> violations;
    Rebuilder rebuilder(m_machine, m_follower, m_traced, m_code);
    const std::optional<std::vector<Cell>> tops = buildAll(rebuilder, trees);
    if (!tops)
        return std::nullopt;
    Relaxer relaxer(m_machine, m_follower, m_onFailedGoal, relaxation,
                    [&](const Violation& violation, Value first, Value second) -> std::uint32_t {
                        if (only ? violation != *only
                                 : !mayBeRelaxed(m_traced.sites()[violation.site]))
                            return 0;
                        violations.push_back(violation);
                        reports.emplace_back(m_machine, m_follower, m_traced.sites(),
                                             rebuilder.origins(), *tops, first, second);
                        return static_cast<std::uint32_t>(reports.size());
                    });
    m_follower.beforePort = [&](Port) {
        rebuilder.origins().update();
        return relaxer.mayGoOn();
    };
    relaxer.allowOne();
    try {
        if (work(rebuilder, *tops, [&] { return relaxer.violation() != 0; }))
            return Ranked{reports[relaxer.violation() - 1].explanation(m_machine),
                          {relaxation, violations[relaxer.violation() - 1].isDemanded}};
    } catch (const Ball&) { // The relaxation has misled the grammar's code.
    }
    return std::nullopt;
}

/// For work that no one relaxation saves: the last clash among those that had the most daughters.
std::optional<Explanation> Explainer::furthestClash(std::span<const DerivationTree> trees,
                                                    const Work& work) {
    constexpr std::size_t mostReports = 200;
    std::optional<FailureReport> report;
    std::size_t furthest = 0;
    std::size_t reports = 0;
    bool isOver = false;
    Rebuilder rebuilder(m_machine, m_follower, m_traced, m_code);
    const std::optional<std::vector<Cell>> tops = buildAll(rebuilder, trees);
    if (!tops)
        return std::nullopt;
    const ScopedValue<decltype(Store::onClash)> watching(
        m_machine.store().onClash, [&](Value first, Value second) {
            reports = rebuilder.daughtersTaken() > furthest ? 0 : reports;
            if (!isOver && rebuilder.daughtersTaken() >= furthest && ++reports <= mostReports) {
                furthest = rebuilder.daughtersTaken();
                report.emplace(m_machine, m_follower, m_traced.sites(), rebuilder.origins(), *tops,
                               first, second);
            }
        });
    work(rebuilder, *tops, [] { return true; });
    isOver = true; // Writing the report may clash too.
    return report ? std::optional(report->explanation(m_machine)) : std::nullopt;
}

std::optional<Explainer::Ranked> Explainer::smallestFault(std::span<const DerivationTree> trees,
                                                          const Work& work) {
    for (const Relaxation relaxation : relaxations) {
        if (std::optional<Ranked> fault = relaxed(trees, relaxation, std::nullopt, work))
            return fault;
    }
    if (std::optional<Explanation> fault = furthestClash(trees, work))
        return Ranked{*std::move(fault), {}};
    return std::nullopt;
}

/// Returns false if the search was cut short with no better cause in hand.
bool Explainer::addRepairs(std::span<const std::string> words, const Procedure* root,
                           Relaxation relaxation, const RepairSearch::Spans* spared,
                           std::vector<Ranked>& found) {
    constexpr std::size_t mostStaged = 40;
    constexpr double mostSeconds = 10;
    // With a good answer in hand, worse ones are not worth a wait. Counting steps keeps that the
    // same on every computer.
    constexpr std::uint64_t stepsForWorse = 200'000;
    const bool hasBetter = std::ranges::any_of(found, [&](const Ranked& each) {
        return each.rank.relaxation < relaxation || (each.rank.isInRule && !each.rank.isDemanded);
    });
    const double limit = m_machine.watchdog().limits().seconds;
    const double seconds = limit > 0 ? std::min(mostSeconds, limit / 2) : mostSeconds;
    const double share =
        static_cast<double>(static_cast<int>(relaxation) + 2) / (relaxations.size() + 1);

    Parser parser(m_machine, m_grammar, m_code);
    std::optional<std::vector<RepairSearch::Repair>> repairs;
    {
        const Store::Trial trial(m_machine.store());
        RepairSearch search(m_machine, m_follower, m_traced.sites(), m_onFailedGoal, parser,
                            relaxation);
        if (spared != nullptr)
            search.spare(*spared);
        repairs = search.run(Lattice(words), m_traced.lexicon(), root,
                             {hasBetter ? stepsForWorse : ~std::uint64_t{0}, seconds * share});
    }
    if (!repairs)
        return hasBetter;

    // Staging is slow, so each failure gets a turn before any gets a second.
    std::map<Violation, std::size_t> turns;
    std::multimap<std::pair<std::size_t, std::size_t>, RepairSearch::Repair> queue;
    for (const RepairSearch::Repair& repair : *repairs)
        queue.emplace(std::pair(turns[repair.violation]++, repair.commonness), repair);

    const Chart& chart = parser.chart();
    Forest forest(chart, m_grammar.rules);
    std::size_t staged = 0;
    for (const auto& entry : queue) {
        const RepairSearch::Repair& repair = entry.second;
        if (++staged > (hasBetter ? mostStaged / 8 : mostStaged) ||
            (staged > 1 && m_machine.watchdog().elapsedSeconds() > seconds))
            break;
        std::vector<DerivationTree> daughters;
        for (const EdgeId daughter : repair.derivation->daughters)
            daughters.push_back(derivationTreeOf(m_machine, chart, forest.unpack(daughter, 0)));
        const std::uint32_t rule = repair.derivation->source;
        std::optional<Ranked> ranked =
            relaxed(daughters, relaxation, repair.violation, applying(rule));
        if (!ranked)
            continue;
        const Edge& mother = chart[repair.mother];
        Explanation& fault = ranked->explanation;
        fault.rule = m_grammar.rules[rule].name;
        fault.from = static_cast<int>(mother.from);
        fault.to = static_cast<int>(mother.to);
        fault.text = fmt::format(
            "the rule '{}' fails on '{}': {}", fault.rule,
            fmt::join(words.subspan(mother.from, mother.to - mother.from), " "), fault.text);
        ranked->rank.isInRule = true;
        ranked->rank.isInSoundSpan = spared == nullptr;
        ranked->rank.commonness = repair.commonness;
        found.push_back(*std::move(ranked));
    }
    return true;
}

Explainer::Work Explainer::applying(std::uint32_t rule) {
    return [rule](Rebuilder& rebuilder, std::span<const Cell> daughters,
                  const std::function<bool()>& accepts) {
        return rebuilder.apply(rule, daughters, [&](Cell) { return accepts(); }).has_value();
    };
}

Explainer::Findings Explainer::whyNot(std::span<const std::string> words,
                                      std::span<const DerivationTree> spanning,
                                      const RepairSearch::Spans& parsed, const Procedure* root) {
    std::vector<Ranked> found;
    const Work addingRoot = [root](Rebuilder& rebuilder, std::span<const Cell> tops,
                                   const std::function<bool()>& accepts) {
        return rebuilder.solve(*root, tops, accepts);
    };
    for (const DerivationTree& tree : root == nullptr ? spanning.first(0) : spanning) {
        Ranked fault = smallestFault({&tree, 1}, addingRoot)
                           .value_or(Ranked{{.text = "it does not satisfy that"}, {}});
        Explanation& explanation = fault.explanation;
        explanation.kind = Explanation::Kind::Root;
        explanation.to = static_cast<int>(words.size());
        if (tree.nodes[0].kind == Tree::Kind::Phrase)
            explanation.rule = m_grammar.rules[tree.nodes[0].source].name;
        explanation.text =
            "an edge spans the sentence, but the root rejects it: " + explanation.text;
        // That it parses at all says more than any failure but the smallest.
        fault.rank.relaxation = std::min(fault.rank.relaxation, Relaxation::Goals);
        found.push_back(std::move(fault));
    }

    Findings findings{.ranOutOfTime = !addRepairs(words, root, Relaxation::Leaves, &parsed, found)};
    for (const Relaxation relaxation : relaxations)
        findings.ranOutOfTime |= !addRepairs(words, root, relaxation, nullptr, found);

    std::ranges::stable_sort(found, {}, &Ranked::rank);
    for (Ranked& each : found)
        addUnlessKnown(findings.explanations, std::move(each.explanation));
    return findings;
}

RuleAttempt Explainer::tryRule(std::uint32_t rule, std::span<const DerivationTree> daughters) {
    Explanation fault{.kind = Explanation::Kind::Goal,
                      .text = "an inequation or a goal fails, or the rule takes fewer daughters",
                      .location = m_grammar.sources.locate(m_grammar.rules[rule].span)};
    bool wantsMore = false;
    {
        Rebuilder rebuilder(m_machine, m_follower, m_traced, m_code);
        if (const std::optional<std::vector<Cell>> tops = buildAll(rebuilder, daughters)) {
            if (const std::optional<Cell> mother =
                    rebuilder.apply(rule, *tops, [](Cell) { return true; }))
                return {.mother = snapshot(m_machine, *mother)};
            wantsMore = rebuilder.wantedMore();
        }
    }
    const std::vector<Rule::Line>& lines = m_grammar.rules[rule].lines;
    const auto fewest =
        static_cast<std::size_t>(std::ranges::count_if(lines, &Rule::Line::isOneDaughter));
    const bool hasList =
        std::ranges::count(lines, Rule::Line::Kind::Daughters, &Rule::Line::kind) > 0;
    if (daughters.size() < fewest || (daughters.size() > fewest && !hasList))
        fault.text = fmt::format("it takes {}{} daughter{}, not {}", hasList ? "at least " : "",
                                 fewest, fewest == 1 ? "" : "s", daughters.size());
    else if (wantsMore)
        fault.text = "these daughters fit, but it asks for another";
    else if (std::optional<Ranked> found = smallestFault(daughters, applying(rule)))
        fault = std::move(found->explanation);
    fault.rule = m_grammar.rules[rule].name;
    fault.text = fmt::format("the rule '{}' fails: {}", fault.rule, fault.text);
    return {.fault = std::move(fault)};
}

std::optional<Origin> Explainer::origin(const DerivationTree& tree, std::size_t node,
                                        std::span<const std::string> path, const Procedure* root,
                                        std::string_view line) {
    Rebuilder rebuilder(m_machine, m_follower, m_traced, m_code);
    const std::optional<std::vector<Cell>> nodes = rebuilder.build(tree);
    if (!nodes || node >= nodes->size())
        return std::nullopt;
    if (root != nullptr && !rebuilder.solve(*root, std::span(*nodes).first(1), [&] {
            return rebuilder.hasLine(nodes->front(), line);
        }))
        return std::nullopt;
    rebuilder.origins().update();
    return rebuilder.origins().at((*nodes)[node], path);
}

std::optional<Origin> Explainer::origin(const Procedure& procedure,
                                        std::span<const NamedValue> arguments,
                                        std::string_view line, std::size_t argument,
                                        std::span<const std::string> path) {
    Rebuilder rebuilder(m_machine, m_follower, m_traced, m_code);
    std::vector<Cell> cells(arguments.size());
    std::ranges::transform(arguments, cells.begin(), &NamedValue::value);
    const auto isWanted = [&] { return identifyingLine(snapshot(m_machine, arguments)) == line; };
    if (argument >= cells.size() || !rebuilder.solve(procedure, cells, isWanted))
        return std::nullopt;
    rebuilder.origins().update();
    return rebuilder.origins().at(cells[argument], path);
}

} // namespace gramwright
