// Why-not looks for the smallest repair. It parses again for each kind of failure in turn, with a
// pardon for one failure of that kind (repair_search.h). That finds which failures matter, but not
// what they were, so each is then staged once more in a tree that is built afresh (rebuilder.h).

#include "engine/explain/explainer.h"

#include "engine/explain/failure_report.h"
#include "engine/print/line_form.h"
#include "engine/text/scoped_value.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {

namespace {

constexpr std::array leniencies{Leniency::Leaves, Leniency::Goals, Leniency::Bundles,
                                Leniency::Categories};

std::optional<std::vector<Cell>> buildAll(Rebuilder& rebuilder, std::span<const Blueprint> trees) {
    std::vector<Cell> tops;
    for (const Blueprint& tree : trees) {
        const std::optional<std::vector<Cell>> nodes = rebuilder.build(tree);
        if (!nodes)
            return std::nullopt;
        tops.push_back(nodes->front());
    }
    return tops;
}

} // namespace

Explainer::Explainer(Machine& machine, const Grammar& grammar, const ParserCode& code,
                     const Scratch& scratch)
    : m_machine(machine),
      m_grammar(grammar),
      m_code(code),
      m_onFailedGoal(machine.program().addAnonymous({"$goal"_sym, 0})),
      m_traced(grammar, scratch, m_onFailedGoal),
      m_follower(machine) {
    machine.onOutput = [](std::string_view) {};
}

/// The failure whose pardon lets the work hold, if there is one.
std::optional<Explainer::Ranked> Explainer::forgiven(std::span<const Blueprint> trees,
                                                     Leniency leniency,
                                                     const std::optional<Flaw>& only,
                                                     const Work& work) {
    std::vector<FailureReport> reports;
    std::vector<Flaw> flaws;
    Rebuilder rebuilder(m_machine, m_follower, m_traced, m_code, m_grammar.lexicon);
    const std::optional<std::vector<Cell>> tops = buildAll(rebuilder, trees);
    if (!tops)
        return std::nullopt;
    Forgiver forgiver(m_machine, m_follower, m_onFailedGoal, leniency,
                      [&](const Flaw& flaw, Value first, Value second) -> std::uint32_t {
                          if (only ? flaw != *only : !mayBeForgiven(m_traced.sites()[flaw.site]))
                              return 0;
                          flaws.push_back(flaw);
                          reports.emplace_back(m_machine, m_follower, m_traced.sites(),
                                               rebuilder.origins(), *tops, first, second);
                          return static_cast<std::uint32_t>(reports.size());
                      });
    m_follower.beforePort = [&](Port) {
        rebuilder.origins().update();
        return forgiver.mayGoOn();
    };
    forgiver.allowOne();
    try {
        if (work(rebuilder, *tops, [&] { return forgiver.flaw() != 0; }))
            return Ranked{reports[forgiver.flaw() - 1].explanation(m_machine),
                          {leniency, flaws[forgiver.flaw() - 1].isDemanded}};
    } catch (const Ball&) { // The pardon has misled the grammar's code.
    }
    return std::nullopt;
}

/// For work that no one pardon saves: the last clash among those that had the most daughters.
std::optional<Explanation> Explainer::furthestClash(std::span<const Blueprint> trees,
                                                    const Work& work) {
    constexpr std::size_t mostReports = 200;
    std::optional<FailureReport> report;
    std::size_t furthest = 0;
    std::size_t reports = 0;
    bool isOver = false;
    Rebuilder rebuilder(m_machine, m_follower, m_traced, m_code, m_grammar.lexicon);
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

std::optional<Explainer::Ranked> Explainer::smallestFault(std::span<const Blueprint> trees,
                                                          const Work& work) {
    for (const Leniency leniency : leniencies) {
        if (std::optional<Ranked> fault = forgiven(trees, leniency, std::nullopt, work))
            return fault;
    }
    if (std::optional<Explanation> fault = furthestClash(trees, work))
        return Ranked{*std::move(fault), {}};
    return std::nullopt;
}

/// Returns false if the search was cut short with no better cause in hand.
bool Explainer::addRepairs(std::span<const std::string> words, const Procedure* root,
                           Leniency leniency, const RepairSearch::Spans* spared,
                           std::vector<Ranked>& found) {
    constexpr std::size_t mostStaged = 40;
    constexpr double mostSeconds = 10;
    // With a good answer in hand, worse ones are not worth a wait. Counting steps keeps that the
    // same on every computer.
    constexpr std::uint64_t stepsForWorse = 200'000;
    const bool hasBetter = std::ranges::any_of(found, [&](const Ranked& each) {
        return each.rank.leniency < leniency || (each.rank.isInRule && !each.rank.isDemanded);
    });
    const double limit = m_machine.watchdog().limits().seconds;
    const double seconds = limit > 0 ? std::min(mostSeconds, limit / 2) : mostSeconds;
    const double share =
        static_cast<double>(static_cast<int>(leniency) + 2) / (leniencies.size() + 1);

    Parser parser(m_machine, m_grammar, m_code, m_grammar.lexicon);
    std::optional<std::vector<RepairSearch::Repair>> repairs;
    {
        const Store::Trial trial(m_machine.store());
        RepairSearch search(m_machine, m_follower, m_traced.sites(), m_onFailedGoal, parser,
                            leniency);
        if (spared != nullptr)
            search.spare(*spared);
        repairs = search.run(words, root,
                             {hasBetter ? stepsForWorse : ~std::uint64_t{0}, seconds * share});
    }
    if (!repairs)
        return hasBetter;

    // Staging is slow, so each failure gets a turn before any gets a second.
    std::map<Flaw, std::size_t> turns;
    std::multimap<std::pair<std::size_t, std::size_t>, RepairSearch::Repair> queue;
    for (const RepairSearch::Repair& repair : *repairs)
        queue.emplace(std::pair(turns[repair.flaw]++, repair.commonness), repair);

    const Chart& chart = parser.chart();
    Forest forest(chart, m_grammar.rules);
    std::size_t staged = 0;
    for (const auto& entry : queue) {
        const RepairSearch::Repair& repair = entry.second;
        if (++staged > (hasBetter ? mostStaged / 8 : mostStaged) ||
            (staged > 1 && m_machine.watchdog().elapsedSeconds() > seconds))
            break;
        std::vector<Blueprint> daughters;
        for (const EdgeId daughter : repair.derivation->daughters)
            daughters.push_back(blueprintOf(m_machine, chart, forest.unpack(daughter, 0)));
        const std::uint32_t rule = repair.derivation->source;
        std::optional<Ranked> ranked = forgiven(daughters, leniency, repair.flaw, applying(rule));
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
                                      std::span<const Blueprint> spanning,
                                      const RepairSearch::Spans& parsed, const Procedure* root) {
    std::vector<Ranked> found;
    const Work addingRoot = [root](Rebuilder& rebuilder, std::span<const Cell> tops,
                                   const std::function<bool()>& accepts) {
        return rebuilder.solve(*root, tops, accepts);
    };
    for (const Blueprint& tree : root == nullptr ? spanning.first(0) : spanning) {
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
        fault.rank.leniency = std::min(fault.rank.leniency, Leniency::Goals);
        found.push_back(std::move(fault));
    }

    Findings findings{.ranOutOfTime = !addRepairs(words, root, Leniency::Leaves, &parsed, found)};
    for (const Leniency leniency : leniencies)
        findings.ranOutOfTime |= !addRepairs(words, root, leniency, nullptr, found);

    std::ranges::stable_sort(found, {}, &Ranked::rank);
    for (Ranked& each : found)
        addUnlessKnown(findings.explanations, std::move(each.explanation));
    return findings;
}

RuleAttempt Explainer::tryRule(std::uint32_t rule, std::span<const Blueprint> daughters) {
    Explanation fault{.kind = Explanation::Kind::Goal,
                      .text = "an inequation or a goal fails, or the rule takes fewer daughters",
                      .location = m_grammar.sources.locate(m_grammar.rules[rule].span)};
    bool wantsMore = false;
    {
        Rebuilder rebuilder(m_machine, m_follower, m_traced, m_code, m_grammar.lexicon);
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

std::optional<Origin> Explainer::origin(const Blueprint& tree, std::size_t node,
                                        std::span<const std::string> path, const Procedure* root,
                                        std::string_view line) {
    Rebuilder rebuilder(m_machine, m_follower, m_traced, m_code, m_grammar.lexicon);
    const std::optional<std::vector<Cell>> nodes = rebuilder.build(tree);
    if (!nodes || node >= nodes->size())
        return std::nullopt;
    if (root != nullptr && !rebuilder.solve(*root, std::span(*nodes).first(1), [&] {
            return rebuilder.hasLine(nodes->front(), line);
        }))
        return std::nullopt;
    return rebuilder.origins().at((*nodes)[node], path);
}

std::optional<Origin> Explainer::origin(const Procedure& procedure,
                                        std::span<const NamedValue> arguments,
                                        std::string_view line, std::size_t argument,
                                        std::span<const std::string> path) {
    Rebuilder rebuilder(m_machine, m_follower, m_traced, m_code, m_grammar.lexicon);
    std::vector<Cell> cells(arguments.size());
    std::ranges::transform(arguments, cells.begin(), &NamedValue::value);
    const auto isWanted = [&] { return lineForm(snapshot(m_machine, arguments)) == line; };
    if (argument >= cells.size() || !rebuilder.solve(procedure, cells, isWanted))
        return std::nullopt;
    return rebuilder.origins().at(cells[argument], path);
}

} // namespace gramwright
