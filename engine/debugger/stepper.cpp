#include "engine/debugger/stepper.h"

#include "engine/lexicon/lexicon_builder.h"
#include "engine/machine/comparison.h"
#include "engine/text/scoped_value.h"

#include <fmt/format.h>

namespace gramwright {

Stepper::Stepper(Machine& machine, TracedProgram& traced, Recorder& recorder)
    : LexicalSource(traced.lexicon()),
      m_machine(machine),
      m_grammar(traced.grammar()),
      m_traced(traced),
      m_recorder(recorder) {}

Routine Stepper::compile(const ClauseForm& clause, std::string_view subject) {
    return m_traced.compile(clause, subject);
}

// Entries

std::vector<Entry> Stepper::derive(const Entry& wanted, const std::string& base) {
    Site site{StepKind::Empty, "empty category", wanted.span};
    if (!wanted.word.empty())
        site = {StepKind::Lexicon, fmt::format("derive {} from base entry: {}", wanted.word, base),
                wanted.span};
    // What an entry prints belongs to the compilation.
    const ScopedValue<decltype(Machine::onOutput)> muted(m_machine.onOutput,
                                                         [](std::string_view) {});
    Lexicon derived;
    if (m_recorder.propose(std::move(site))) {
        LexiconBuilder builder(m_machine, lexicon().rules,
                               wanted.word.empty() ? 0 : lexicon().ruleDepth);
        builder.skipDepthCheck();
        for (Frozen& category : builder.satisfiers(m_traced.writtenEntry(*wanted.written)))
            builder.add({base, std::move(category), wanted.span, {}, wanted.written}, derived);
    }
    std::vector<Entry> found;
    for (const std::uint32_t number : derived.find(wanted.word))
        found.push_back(derived.entries()[number]);
    m_recorder.end(found.empty() ? Port::Fail : Port::Exit, {});
    return found;
}

void Stepper::addItems(std::span<const Entry> entries, std::span<const std::uint32_t> numbers,
                       std::uint32_t to, std::vector<LexicalItem>& items) {
    while (!numbers.empty()) {
        const Entry& first = entries[numbers[0]];
        const auto end = std::ranges::find_if(numbers, [&](std::uint32_t number) {
            return entries[number].written != first.written;
        });
        const std::span<const std::uint32_t> group(numbers.begin(), end);
        numbers = {end, numbers.end()};

        const std::size_t interferences = m_interferences;
        std::vector<Entry> derived;
        if (first.written)
            derived = derive(first, baseWordOf(entries, group[0]));
        if (derived.size() != group.size() && interferences == m_interferences) {
            LexicalSource::addItems(entries, group, to, items);
            continue;
        }
        for (std::size_t index = 0; index < derived.size(); ++index)
            items.push_back({to, group[std::min(index, group.size() - 1)],
                             m_categories.emplace_back(std::move(derived[index].category))});
    }
}

void Stepper::lookUp(std::string_view word) {
    std::optional<std::uint32_t> last;
    for (const std::uint32_t number : lexicon().find(word)) {
        const Entry& entry = lexicon().entries()[number];
        if (entry.written && std::exchange(last, entry.written) != entry.written)
            derive(entry, baseWordOf(lexicon().entries(), number));
    }
    for (const Entry& entry : lexicon().unbuiltEntries) {
        if (entry.word == word)
            derive(entry, entry.word);
    }
}

// Generation

Native Stepper::entrySupplier() {
    Program& program = m_machine.program();
    if (!m_derivePivot) {
        m_derivePivot.emplace(program, program.addAnonymous({"$goal"_sym, 1}), [this](Machine& m) {
            const auto number = static_cast<std::uint32_t>(m.value(0).cell.integer());
            const Entry& entry = lexicon().entries()[number];
            return !entry.written ||
                   !derive(entry, baseWordOf(lexicon().entries(), number)).empty();
        });
    }
    return [this](Machine&) { return matchPivot(); };
}

/// Stands in for the generator's native of the same job, and hands each entry to a clause with
/// steps.
bool Stepper::matchPivot() {
    const std::span<const Entry> empties = lexicon().emptyCategories;
    const std::size_t end = empties.size() + lexicon().entries().size();
    const auto entryAt = [&](std::size_t index) -> const Entry& {
        return index < empties.size() ? empties[index]
                                      : lexicon().entries()[index - empties.size()];
    };
    std::size_t index = m_machine.attempt();
    while (index < end &&
           !mayUnify(m_machine.store(), m_machine.argument(0), entryAt(index).category))
        ++index;
    if (index == end)
        return false;
    m_machine.retryWith(index + 1);

    if (!m_pivots.contains(index)) {
        const Entry& entry = entryAt(index);
        SymbolTable& symbols = m_machine.symbols();
        FormArena forms;
        const Form rest = Form::variable(0);
        Form words = rest;
        Form match = forms.thawed(entry.category);
        std::string wording = "match pivot against empty category";
        if (index >= empties.size()) {
            const std::size_t number = index - empties.size();
            words = forms.compound("."_sym,
                                   {Form::atomic(Cell::atom(symbols.intern(entry.word))), rest});
            match = forms.all(
                {forms.call(m_derivePivot->id(),
                            {Form::atomic(Cell::integer(static_cast<std::int64_t>(number)))}),
                 forms.step(StepKind::LexicalRule,
                            symbols.intern("unify pivot template and " + entry.word), match,
                            entry.span)});
            wording =
                "match pivot against entry derived from " + baseWordOf(lexicon().entries(), number);
        }
        match = forms.step(StepKind::Generation, symbols.intern(wording), match, entry.span);
        m_pivots.emplace(index, m_traced.compile({{match, words, rest}, {}, 1}, "the pivot"));
    }
    m_machine.tailCall(m_pivots.at(index).procedure(),
                       {{m_machine.argument(0), m_machine.argument(1), m_machine.argument(2)}});
    return true;
}

// The chart

LexicalSource& Stepper::prepare(ParseOptions& options, LexicalSource& /*usual*/) {
    options.observer = this;
    options.supervisor = this;
    return *this;
}

void Stepper::beginChart(Chart& chart, const Lattice& lattice) {
    m_chart = &chart;
    m_lattice = &lattice;
}

std::string Stepper::nameOf(const Edge& edge) const {
    const std::string words = fmt::format("'{}'", m_lattice->text(edge.from, edge.to));
    if (edge.derivation.kind != Tree::Kind::Phrase)
        return edge.isEmpty() ? "empty category" : words;
    return fmt::format("{} over {}", m_grammar.rules[edge.derivation.source].name,
                       edge.isEmpty() ? "no words" : words);
}

Span Stepper::sourceOf(const Edge& edge) const {
    const std::uint32_t source = edge.derivation.source;
    if (edge.derivation.kind == Tree::Kind::Phrase)
        return m_grammar.rules[source].span;
    return lexicon().entriesFor(edge.derivation.kind)[source].span;
}

void Stepper::beginClosing(std::optional<EdgeId> edge) {
    if (!edge)
        return m_recorder.begin({StepKind::Empty, "close empty categories under rules"});
    m_recorder.begin({.kind = StepKind::Rule,
                      .text = fmt::format("close chart edge {}, {}, under rule application", *edge,
                                          nameOf((*m_chart)[*edge])),
                      .isLoop = true,
                      .edge = edge});
}

void Stepper::endClosing() {
    m_recorder.end(Port::Finished, {});
}

bool Stepper::mayTake(EdgeId edge) {
    const bool isTaken = m_recorder.propose(
        {.kind = (*m_chart)[edge].isEmpty() ? StepKind::Empty : StepKind::Rule,
         .text = fmt::format("apply the daughter to edge {}, {}", edge, nameOf((*m_chart)[edge])),
         .edge = edge});
    m_recorder.end(isTaken ? Port::Exit : Port::Fail, {});
    return isTaken;
}

bool Stepper::mayAdd(const Edge& edge) {
    const Store::Trial trial(m_machine.store());
    if (m_recorder.propose({StepKind::Edge, "add edge, " + nameOf(edge), sourceOf(edge)},
                           m_machine.store().heap().thaw(edge.category)))
        return true;
    m_recorder.end(Port::Fail, {});
    return false;
}

void Stepper::added(EdgeId edge) {
    m_recorder.recording().edges.push_back({m_recorder.nextPort(), m_recorder.currentStep()});
    // The step's subject is where it was at the call, for nothing has been put on the heap since.
    const Store::Trial trial(m_machine.store());
    m_machine.store().heap().thaw((*m_chart)[edge].category);
    m_recorder.end(Port::Exit, {});
}

ChartSupervisor::Verdict Stepper::mayDiscard(const Edge& edge, EdgeId moreGeneral) {
    const Store::Trial trial(m_machine.store());
    const bool isDiscarded =
        m_recorder.propose({.kind = StepKind::Edge,
                            .text = fmt::format("discard new edge, {}, which edge {} subsumes",
                                                nameOf(edge), moreGeneral),
                            .span = sourceOf(edge),
                            .edge = moreGeneral},
                           m_machine.store().heap().thaw(edge.category));
    m_recorder.end(isDiscarded ? Port::Exit : Port::Fail, {});
    return isDiscarded ? Verdict::Agree : Verdict::Overrule;
}

ChartSupervisor::Verdict Stepper::mayRetract(const Edge& edge, EdgeId moreSpecific) {
    const bool isRetracted =
        m_recorder.propose({.kind = StepKind::Edge,
                            .text = fmt::format("retract edge {}, which the new edge, {}, subsumes",
                                                moreSpecific, nameOf(edge)),
                            .span = sourceOf(edge),
                            .edge = moreSpecific});
    if (isRetracted)
        m_recorder.recording().retractions.push_back({m_recorder.nextPort(), moreSpecific});
    m_recorder.end(isRetracted ? Port::Exit : Port::Fail, {});
    return isRetracted ? Verdict::Agree : Verdict::Overrule;
}

void Stepper::retract(EdgeId edge) {
    if (m_chart == nullptr || edge >= m_chart->size())
        return;
    m_chart->retract(edge);
    m_recorder.recording().retractions.push_back({m_recorder.nextPort() - 1, edge});
}

} // namespace gramwright
