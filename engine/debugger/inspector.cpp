#include "engine/debugger/inspector.h"

#include "engine/debugger/brief_text.h"
#include "engine/grammar/clash.h"
#include "engine/machine/comparison.h"
#include "engine/print/line_form.h"
#include "engine/print/term_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {

using StepId = Recording::StepId;

Inspector::Inspector(Program& program, const Limits& limits, const Sites& sites,
                     Recording& recording)
    : m_sites(sites),
      m_recording(recording),
      m_watchdog({.memoryMegabytes = limits.memoryMegabytes, .seconds = 0}),
      m_machine(program, m_watchdog) {
    m_machine.forbidSideEffects(true);
}

SiteId Inspector::placeOf(StepId step) const {
    // The engine's own steps do not nest deeply without one of the grammar's between them.
    constexpr int furthest = 8;
    StepId around = step;
    for (int count = 0; count < furthest && around != 0;
         ++count, around = m_recording.steps[around].parent) {
        if (siteOf(around).span.isKnown())
            return m_recording.steps[around].site;
    }
    return m_recording.steps[step].site;
}

StepEvent Inspector::event(PortNumber port) {
    if (siteOf(m_recording.ports[port].step).ending != Site::Ending::Nothing)
        wind(m_recording.ports[port].moment);
    return eventHere(port);
}

/// The step's text shows its subject as it is in the heap now.
StepEvent Inspector::eventHere(PortNumber port) {
    const Recording::Passage& passage = m_recording.ports[port];
    const Recording::Step& step = m_recording.steps[passage.step];
    Origin place = m_sites.originOf(placeOf(passage.step));
    return {port,
            passage.step,
            step.depth,
            passage.port,
            m_sites[step.site].kind,
            textOf(step),
            std::move(place.location),
            std::move(place.uses)};
}

std::string Inspector::textOf(const Recording::Step& step) {
    const Site& site = m_sites[step.site];
    if (site.ending == Site::Ending::Nothing) // The heap may then be at any other moment.
        return site.text;
    const Store& store = m_machine.store();
    const Cell subject = store.deref(step.subject).cell;
    switch (site.ending) {
    case Site::Ending::Goal:
        return briefText(m_machine, step.subject);
    case Site::Ending::Word:
        return fmt::format("{} {}", site.text, spelling(m_machine, store.argument(subject, 2)));
    case Site::Ending::Woken: {
        const Program& program = m_machine.program();
        const auto id = static_cast<ProcedureId>(store.argument(subject, 0).integer());
        const std::string_view name = program.symbols().name(program.procedure(id).functor.name);
        return fmt::format("{} {}", site.text, fmt::join(piecesOf(name), "_"));
    }
    case Site::Ending::Nothing:
        break;
    }
    return site.text;
}

/// The outermost step of the same clause that describes a structure which holds this one's subject.
StepId Inspector::wholeOf(StepId step) const {
    const Store& store = m_machine.store();
    const Recording::Step& inner = m_recording.steps[step];
    StepId whole = step;
    for (StepId around = step;
         siteOf(around).kind == StepKind::Description && !siteOf(around).hasArguments;) {
        around = m_recording.steps[around].parent;
        const Recording::Step& outer = m_recording.steps[around];
        if (outer.variables != inner.variables || outer.subject == Cell() ||
            inner.subject == Cell() || siteOf(around).hasArguments)
            break;
        const Cell subject = m_recording.steps[whole].subject;
        if (outer.subject != subject && !pathTo(store, outer.subject, store.deref(subject).at))
            break;
        whole = around;
    }
    return whole;
}

std::vector<NamedValue> Inspector::subjectsOf(StepId step) const {
    const Store& store = m_machine.store();
    const Cell subject = m_recording.steps[step].subject;
    if (subject == Cell())
        return {};
    if (!siteOf(step).hasArguments)
        return {{"", subject}};
    const Cell compound = store.deref(subject).cell;
    std::vector<NamedValue> values;
    if (siteOf(step).ending == Site::Ending::Word)
        return {{"input", store.argument(compound, 0)}, {"output", store.argument(compound, 1)}};
    const std::uint32_t first = siteOf(step).ending == Site::Ending::Woken ? 1 : 0;
    for (std::uint32_t index = first; index < store.functorOf(compound).arity; ++index)
        values.push_back(
            {fmt::format("argument {}", index - first + 1), store.argument(compound, index)});
    return values;
}

/// Those of the clause, and those of the macros that the step is in.
std::vector<NamedValue> Inspector::variablesOf(StepId step) const {
    if (m_recording.steps[step].isNative)
        step = m_recording.steps[step].parent;
    const Address all = m_recording.steps[step].variables;
    if (all == 0)
        return {};
    std::set<SiteId> macros{0};
    for (SiteId macro = siteOf(step).macro; macro != 0; macro = m_sites[macro].macro)
        macros.insert(macro);
    std::vector<NamedValue> values;
    for (const ClauseVariable& variable : m_sites.variables(siteOf(step).clause)) {
        if (macros.contains(variable.macro))
            values.push_back({std::string(variable.name),
                              Cell::ref(all + 1 + static_cast<Address>(variable.number))});
    }
    return values;
}

std::optional<std::vector<std::string>> Inspector::pathIn(Cell root, Value value) const {
    const std::optional<std::vector<Symbol>> path = pathTo(m_machine.store(), root, value.at);
    if (!path)
        return std::nullopt;
    std::vector<std::string> names(path->size());
    std::ranges::transform(*path, names.begin(), [this](Symbol name) {
        return m_machine.program().symbols().name(name);
    });
    return names;
}

StepState::Conflict Inspector::conflictOf(const Recording::Conflict& clash, StepId whole) {
    wind(clash.moment);
    StepState::Conflict conflict{briefText(m_machine, clash.first),
                                 briefText(m_machine, clash.second)};
    const std::vector<NamedValue> roots = subjectsOf(whole);
    for (std::size_t root = 0; root < roots.size() && !conflict.root; ++root) {
        for (const Value side : {clash.second, clash.first}) {
            if (auto path = pathIn(roots[root].value, side)) {
                conflict.root = root;
                conflict.path = *std::move(path);
            }
        }
    }
    return conflict;
}

StepState Inspector::state(PortNumber port, const CategoryOf& categoryOf) {
    constexpr std::size_t deepestShown = 200;
    // Comparing with a call that lies further back would take more time than a step may.
    constexpr HeapLog::Moment furthestCompared = 2'000'000;
    const Recording::Passage& passage = m_recording.ports[port];
    const Recording::Step& step = m_recording.steps[passage.step];
    wind(passage.moment);

    StepState state{.event = eventHere(port), .edge = siteOf(passage.step).edge};
    for (StepId around = step.parent; around != 0 && state.stack.size() < deepestShown;
         around = m_recording.steps[around].parent)
        state.stack.push_back(eventHere(m_recording.steps[around].call));
    state.variables = snapshot(m_machine, variablesOf(passage.step));
    state.canFail = m_recording.canFail(port);
    addEffects(state, port);

    const StepId whole = wholeOf(passage.step);
    if (step.subject == Cell() && state.edge)
        state.structure = categoryOf(*state.edge).value_or(Structure());
    else
        state.structure = snapshot(m_machine, subjectsOf(whole));
    if (whole != passage.step)
        state.focus =
            pathIn(m_recording.steps[whole].subject, m_machine.store().deref(step.subject))
                .value_or(std::vector<std::string>());

    const HeapLog::Moment called = m_recording.ports[step.call].moment;
    if (passage.port == Port::Exit && step.subject != Cell() &&
        passage.moment - called <= furthestCompared) {
        wind(called);
        state.before = snapshot(m_machine, subjectsOf(whole));
    }
    if (passage.clash != 0)
        state.clash = conflictOf(m_recording.clashes[passage.clash - 1], whole);
    return state;
}

void Inspector::addEffects(StepState& state, PortNumber port) {
    constexpr std::size_t mostClauses = 500;
    constexpr std::size_t longestClause = 10'000;
    if (const auto note = m_recording.notes.find(port); note != m_recording.notes.end())
        state.note = note->second;
    for (const auto& printed : Recording::upTo(m_recording.output, port))
        state.output += printed.what;

    const auto edges = Recording::upTo(m_recording.edges, port);
    state.edgeCount = edges.size();
    if (!edges.empty() && edges.back().what == state.event.step)
        state.edge = static_cast<EdgeId>(edges.size() - 1);

    const auto changes = Recording::upTo(m_recording.clauses, port);
    if (changes.size() > mostClauses)
        state.clauses.push_back(
            fmt::format("% after {} earlier changes:", changes.size() - mostClauses));
    for (const auto& change : changes.last(std::min(changes.size(), mostClauses))) {
        const Structure clause = snapshot(m_machine, change.what.first);
        const Structure::Node& whole = clause[clause.roots[0].node];
        const Structure::Node& body = clause[whole.arcs[1].target];
        const bool isFact = body.kind == Structure::Kind::Atom && body.label == "true";
        std::string text = termText(clause, isFact ? whole.arcs[0].target : clause.roots[0].node,
                                    {}, {.enough = longestClause});
        text += text.size() > longestClause ? "..." : "";
        if (change.what.second)
            state.clauses.push_back(std::move(text));
        else if (const auto added = std::ranges::find(state.clauses, text);
                 added != state.clauses.end())
            state.clauses.erase(added);
        else
            state.clauses.push_back("% retracted: " + text);
    }
}

bool Inspector::shows(PortNumber port, std::span<const Frozen> structures) {
    wind(m_recording.ports[port].moment);
    Store& store = m_machine.store();
    const Store::Trial trial(store);
    return std::ranges::any_of(
        subjectsOf(wholeOf(m_recording.ports[port].step)), [&](const NamedValue& root) {
            return std::ranges::any_of(structures, [&](const Frozen& structure) {
                return subsumes(store, store.heap().thaw(structure), root.value);
            });
        });
}

} // namespace gramwright
