#include "engine/explain/descent.h"

#include "engine/prolog/tabling.h"

#include <fmt/format.h>

namespace gramwright {

Descent::Descent(Machine& machine, const Grammar& grammar, const Lexicon& lexicon,
                 const Scratch& scratch, std::span<const std::string> words, Relaxation relaxation,
                 std::vector<std::uint32_t> reported)
    : m_machine(machine),
      m_scratch(scratch),
      m_words(words),
      m_traced(grammar, lexicon, scratch),
      m_follower(machine),
      m_relaxer(
          machine, m_follower, machine.program().addAnonymous({"$goal"_sym, 0}), relaxation,
          [this](const Violation&, Value first, Value second) { return judge(first, second); }),
      m_origins(machine, m_follower, m_traced.sites()),
      m_gap(machine.store().heap().push(Cell::integer(0))),
      m_reported(std::move(reported)),
      m_arrive(machine.program(), machine.program().addAnonymous({"$goal"_sym, 0}),
               [this](Machine&) {
                   reach(m_words.size() + 1);
                   return false;
               }) {
    m_follower.beforePort = [this](Port port) { return atPort(port); };
    m_relaxer.allowOne();
    if (hasTabling(machine.program()))
        keepSuppositionsOutOfTables(machine.program(), [this] { return m_relaxer.isRelaxed(); });
    machine.onOutput = [](std::string_view) {};
}

/// Each reading is noted, and then fails, so that the search goes on.
Routine Descent::compile(const ClauseForm& clause, std::string_view subject) {

    ClauseForm searching = clause;
    searching.body = m_scratch.forms.all({clause.body, m_scratch.forms.call(m_arrive.id(), {})});
    return m_traced.compile(searching, subject);
}

std::size_t Descent::gap() const {
    return static_cast<std::size_t>(m_machine.store().heap()[m_gap].integer());
}

void Descent::reach(std::size_t gap) {
    std::size_t& furthest =
        m_relaxer.violation() == 0 ? m_furthest : m_progress[m_relaxer.violation() - 1].first;
    furthest = std::max(furthest, gap);
}

bool Descent::isWord(Cell cell) const {
    return cell.is(Tag::Atom) &&
           std::ranges::find(m_words, m_machine.symbols().name(cell.symbol())) != m_words.end();
}

/// The gap before a list, if that is the end of the sentence.
std::optional<std::size_t> Descent::gapBefore(Cell list) const {
    const Store& store = m_machine.store();
    std::size_t left = 0;
    Cell rest = store.deref(list).cell;
    for (; store.isCompound(rest, "."_sym, 2) && left < m_words.size(); ++left) {
        if (const Cell item = store.deref(store.argument(rest, 0)).cell;
            !isWord(item) && !item.is(Tag::Integer))
            return std::nullopt;
        rest = store.deref(store.argument(rest, 1)).cell;
    }
    return rest == Cell::atom("[]"_sym) ? std::optional(m_words.size() - left) : std::nullopt;
}

/// The end of the words, against words that are left or a terminal that wants one more.
bool Descent::isClashOfLength(Cell end, Cell list) const {
    const Store& store = m_machine.store();
    if (end != Cell::atom("[]"_sym) || !store.isCompound(list, "."_sym, 2))
        return false;
    const Cell rest = store.deref(store.argument(list, 1)).cell;
    return store.deref(store.argument(list, 0)).cell.is(Tag::Atom) &&
           (gapBefore(list) || rest.is(Tag::Variable) || (rest == end && gap() == m_words.size()));
}

/// Words count as reached once a nonterminal has taken them, or is called with those after them.
void Descent::noteProgress(Cell goal, Port port) {
    const Store& store = m_machine.store();
    const std::uint32_t arity = goal.is(Tag::Compound) ? store.functorOf(goal).arity : 0;
    std::optional<std::size_t> reached =
        arity < 2 ? std::nullopt : gapBefore(store.argument(goal, arity - 2));
    if (!reached || (port == Port::Call && *reached == m_words.size())) // `[]` may be any list.
        return;
    if (port == Port::Exit)
        reached = gapBefore(store.argument(goal, arity - 1));
    if (reached > gap()) {
        m_machine.store().heap().set(m_gap, Cell::integer(static_cast<std::int64_t>(*reached)));
        reach(*reached);
    }
}

bool Descent::atPort(Port port) {
    constexpr std::uint64_t mostSteps = 5'000'000;
    if (++m_steps > mostSteps ||
        (!m_reported.empty() && m_progress.size() >= std::ranges::max(m_reported)))
        throw OutOfTime();
    if (!m_reported.empty())
        m_origins.update();

    // A goal is the current step as its first clause is entered, and again as it exits.
    const Follower::Step step = m_follower.step(m_follower.current());
    if (m_traced.sites()[step.site].ending == Site::Ending::Goal)
        noteProgress(m_machine.store().deref(step.subject).cell, port);
    return m_relaxer.mayGoOn();
}

std::uint32_t Descent::judge(Value first, Value second) {
    // The sentence is as it is, in its words and in its length.
    if (isWord(first.cell) || isWord(second.cell) || isClashOfLength(first.cell, second.cell) ||
        isClashOfLength(second.cell, first.cell))
        return 0;
    m_progress.emplace_back(gap(), gap());
    const auto number = static_cast<std::uint32_t>(m_progress.size());
    if (std::ranges::find(m_reported, number) == m_reported.end())
        return number;

    const Store& store = m_machine.store();
    Follower::Step clause = m_follower.step(m_follower.current());
    while (clause.parent != 0 && !m_traced.sites()[clause.site].hasArguments)
        clause = m_follower.step(clause.parent);
    const bool isNamed = m_traced.sites()[clause.site].hasArguments;
    m_reports.emplace(
        number,
        Report{{m_machine,
                m_follower,
                m_traced.sites(),
                m_origins,
                {&clause.subject, isNamed ? 1U : 0U},
                first,
                second},
               std::string(isNamed ? m_machine.symbols().name(
                                         store.functorOf(store.deref(clause.subject).cell).name)
                                   : ""),
               gap()});
    return number;
}

std::vector<std::uint32_t> Descent::bestClashes() const {
    constexpr std::size_t most = 12;
    std::vector<std::uint32_t> numbers;
    for (std::uint32_t number = 1; number <= m_progress.size(); ++number) {
        if (m_progress[number - 1].first > m_furthest)
            numbers.push_back(number);
    }
    std::ranges::stable_sort(numbers, std::greater(),
                             [this](std::uint32_t number) { return m_progress[number - 1]; });
    numbers.resize(std::min(numbers.size(), most));
    return numbers;
}

std::vector<Explanation> Descent::explanations() const {
    std::vector<Explanation> found;
    for (const std::uint32_t number : m_reported) {
        const auto report = m_reports.find(number);
        if (report == m_reports.end())
            continue;
        const auto& [failure, rule, gap] = report->second;
        Explanation explanation = failure.explanation(m_machine);
        explanation.rule = rule;
        explanation.from = static_cast<int>(gap);
        explanation.to = static_cast<int>(std::min(gap + 1, m_words.size()));
        explanation.text =
            fmt::format("'{}' fails {}: {}", rule,
                        gap < m_words.size() ? fmt::format("at the word '{}'", m_words[gap])
                                             : "after the last word",
                        explanation.text);
        addUnlessKnown(found, std::move(explanation));
    }
    return found;
}

} // namespace gramwright
