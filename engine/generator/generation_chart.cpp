// Earley deduction (Pereira and Warren 1983), guided by the semantics in place of the words.
//
// A *goal* is a category that is wanted. Each rule whose mother fits it asks for its daughters as
// further goals, first the one that the semantics says most about. Goals are restricted and solved
// once each, so left recursion and words without meaning do no harm.
//
// Goals only choose among edges and add nothing to them. An edge is dropped if it would add
// anything to the semantics, so the search ends if every recursion of rules adds some.

#include "engine/generator/generation_chart.h"

#include "engine/machine/comparison.h"

namespace gramwright {

namespace {

constexpr std::size_t largestSemantics = 1U << 20U;

// The places in a goal's pattern and in a rule's state.
constexpr std::uint32_t carrierPlace = 0;
constexpr std::uint32_t categoryPlace = 1;
constexpr std::uint32_t semanticsPlace = 2;
constexpr std::uint32_t firstDaughterPlace = 2;

/// merge(A, B, Carrier, Others) :- A = B, carry(Carrier, Others), wellFormed(A).
ClauseForm mergeClause(const GenerationContext& context) {
    FormArena& forms = context.forms;
    const std::vector parts{Form::variable(0), Form::variable(1), Form::variable(2),
                            Form::variable(3)};
    const std::optional<ProcedureId> test = context.grammar.wellFormed;
    return {parts,
            forms.all({context.guide.carrying(forms, forms.describe({parts[0], parts[1]}), parts[2],
                                              parts[3]),
                       test ? forms.call(*test, {parts[0]}) : Form{}}),
            4};
}

} // namespace

GenerationChart::GenerationChart(const GenerationContext& context, Cell input, Cell semantics,
                                 std::optional<std::vector<Symbol>> path)
    : m_context(context),
      m_guide(context.guide),
      m_machine(context.machine),
      m_store(m_machine.store()),
      m_memory(m_machine.watchdog()),
      m_input(input),
      m_semantics(semantics),
      m_path(std::move(path)),
      m_shape(shapeOf(m_store, semantics, largestSemantics)),
      m_merge(mergeClause(context), m_machine.program().types()),
      m_chart(1, m_machine.watchdog()) {
    if (m_shape.size() > largestSemantics)
        throw LimitReached("the semantics is too large, or holds a list or tree that holds itself");
}

bool GenerationChart::isSemantics(Cell value) const {
    return shapeOf(m_store, value, m_shape.size()) == m_shape;
}

bool GenerationChart::hasSemantics(Cell category) const {
    const std::optional<Cell> value = m_path ? valueAt(m_store, category, *m_path) : m_semantics;
    return value && isSemantics(*value);
}

Restrictor GenerationChart::restrictorFor(Cell semantics) const {
    return {m_store, semantics, m_path ? std::span(*m_path) : std::span<const Symbol>()};
}

void GenerationChart::merge(Cell a, Cell b, Cell carrier, std::initializer_list<Cell> others,
                            const std::function<bool()>& visit) {
    m_machine.watchdog().check();
    Query query(m_machine, m_merge.procedure(), {a, b, carrier, m_store.newList(others)});
    while (query.next() && visit()) {
    }
}

std::vector<EdgeId> GenerationChart::fill() {
    instantiateRules();
    const std::vector<std::size_t> readings = predictReadings();
    for (std::size_t goal = 0, use = 0;
         goal < m_goals.size() || use < m_uses.size() || !m_offers.empty();) {
        const Store::Trial trial(m_store);
        if (goal < m_goals.size()) {
            expand(goal++);
        } else if (use < m_uses.size()) {
            advance(use++);
        } else {
            const auto [consumer, edge] = m_offers.front();
            m_offers.pop_front();
            combine(consumer, edge);
        }
    }
    std::set<EdgeId> edges;
    for (const std::size_t goal : readings)
        edges.insert(m_goals[goal].edges.begin(), m_goals[goal].edges.end());
    return {edges.begin(), edges.end()};
}

void GenerationChart::instantiateRules() {
    FormArena& forms = m_context.forms;
    for (std::uint32_t number = 0; number < m_context.grammar.rules.size(); ++number) {
        const Rule& rule = m_context.grammar.rules[number];
        const Form carrier = Form::variable(rule.variableCount);
        const Form mother = Form::variable(rule.variableCount + 1);
        std::vector<Form> parts{carrier, mother};
        for (const Rule::Line& line : rule.lines)
            parts.push_back(line.form);
        const Form body = m_guide.carrying(
            forms, forms.describe({mother, rule.mother}, rule.mother.span), carrier,
            forms.compound("."_sym, {mother, Form::atomic(Cell::atom("[]"_sym))}));
        const Routine routine = m_context.compile(
            {{forms.compound("$record"_sym, parts)}, body, rule.variableCount + 2, rule.span});

        const Store::Trial trial(m_store);
        const Cell state = m_store.newVariable();
        for (Query query(m_machine, routine.procedure(), {state}); query.next();) {
            m_instances.push_back({0, number, m_machine.freezer().frozen(state),
                                   std::vector(rule.lines.size(), noEdge)});
            m_memory.charge(2 * sizeof(RuleUse) + m_instances.back().state.size() * sizeof(Cell));
        }
    }
}

std::vector<std::size_t> GenerationChart::predictReadings() {
    const Store::Trial trial(m_store);
    const Cell reading = m_path ? m_store.newVariable() : m_input;
    if (m_path)
        m_store.unify(*valueAt(m_store, reading, *m_path), m_semantics);
    std::vector<std::size_t> goals;
    const auto addGoal = [&] {
        if (!isSemantics(m_semantics))
            return;
        const Store::Trial copying(m_store);
        Restrictor restrictor = restrictorFor(m_semantics);
        goals.push_back(predict(restrictor, reading, m_store.newVariable(), m_semantics));
    };
    if (!m_guide.start()) {
        addGoal();
        return goals;
    }
    for (Query query(m_machine, m_machine.program().procedure(*m_guide.start()), {reading});
         query.next();)
        addGoal();
    return goals;
}

std::size_t GenerationChart::predict(Restrictor& restrictor, Cell category, Cell carrier,
                                     Cell semantics) {
    const std::vector<Cell> waiting = m_guide.take(m_store, carrier);
    const Cell wanted = restrictor.restricted(category);
    const Cell newCarrier = m_store.newVariable();
    m_guide.hang(m_machine, restrictor.restrictedGoals(waiting), newCarrier);
    const auto [known, isNew] =
        m_goalNumbers.emplace(m_machine.freezer().frozen(m_store.newCompound(
                                  "$record"_sym, {newCarrier, wanted, semantics})),
                              m_goals.size());
    if (isNew) {
        m_memory.charge(2 * sizeof(Goal) + known->first.size() * sizeof(Cell));
        m_goals.push_back({&known->first});
    }
    return known->second;
}

void GenerationChart::expand(std::size_t goal) {
    const Cell wanted =
        m_store.argument(m_store.heap().thaw(*m_goals[goal].pattern), categoryPlace);
    if (Tracer* const tracer = m_machine.tracer())
        tracer->report({StepKind::Generation, "look for a phrase of this category", {}, wanted});
    tryEntries(goal, m_context.lexicon.entries(), Tree::Kind::Word);
    tryEntries(goal, m_context.lexicon.emptyCategories, Tree::Kind::Empty);
    for (RuleUse use : m_instances) {
        use.goal = goal;
        addUse(std::move(use));
    }
}

void GenerationChart::tryEntries(std::size_t goal, std::span<const Entry> entries,
                                 Tree::Kind kind) {
    const Cell pattern = m_store.heap().thaw(*m_goals[goal].pattern);
    const Cell wanted = m_store.argument(pattern, categoryPlace);
    for (std::uint32_t number = 0; number < entries.size(); ++number) {
        const Frozen& frozen = entries[number].category;
        if (!mayUnify(m_store, wanted, frozen))
            continue;
        const Store::Trial trial(m_store);
        const Cell category = m_store.heap().thaw(frozen);
        merge(wanted, category, m_store.argument(pattern, carrierPlace), {category}, [&] {
            const bool fits = isSemantics(m_store.argument(pattern, semanticsPlace));
            if (fits)
                addEdge(goal, frozen, {kind, number});
            return !fits;
        });
    }
}

void GenerationChart::addUse(RuleUse use) {
    m_memory.charge(2 * sizeof(RuleUse) + use.state.size() * sizeof(Cell));
    m_uses.push_back(std::move(use));
}

/// If the mother still fits the goal, asks for a further daughter or else gives the goal its edge.
void GenerationChart::advance(std::size_t number) {
    RuleUse& use = m_uses[number];
    const Cell pattern = m_store.heap().thaw(*m_goals[use.goal].pattern);
    const Cell state = m_store.heap().thaw(use.state);
    const Cell semantics = m_store.argument(pattern, semanticsPlace);
    const Cell carrier = m_store.argument(pattern, carrierPlace);
    const auto daughter = [&](std::uint32_t index) {
        return m_store.argument(state, firstDaughterPlace + index);
    };
    const bool isWhole = std::ranges::find(use.daughters, noEdge) == use.daughters.end();
    bool fits = false;
    std::set<std::size_t> goals;
    merge(m_store.argument(pattern, categoryPlace), m_store.argument(state, categoryPlace), carrier,
          {m_store.argument(state, carrierPlace)}, [&] {
              fits = isSemantics(semantics);
              if (!fits || isWhole)
                  return !fits;
              const Store::Trial trial(m_store);
              Restrictor restrictor = restrictorFor(semantics);
              if (!use.next)
                  use.next = bestDaughter(use, restrictor, state);
              goals.insert(predict(restrictor, daughter(*use.next), carrier, semantics));
              return true;
          });
    if (fits && isWhole)
        complete(use);
    for (const std::size_t goal : goals) {
        m_goals[goal].consumers.push_back(number);
        for (const EdgeId edge : m_goals[goal].edges)
            offer(number, edge);
    }
    if (goals.empty()) {
        m_memory.release(use.state.size() * sizeof(Cell));
        use.state = Frozen();
    }
}

std::uint32_t GenerationChart::bestDaughter(const RuleUse& use, Restrictor& restrictor,
                                            Cell state) {
    std::uint32_t best = 0;
    int mostGuidance = -1;
    for (std::uint32_t index = 0; index < use.daughters.size(); ++index) {
        if (use.daughters[index] != noEdge)
            continue;
        const int guidance =
            restrictor.guidanceFor(m_store.argument(state, firstDaughterPlace + index));
        if (guidance > mostGuidance)
            std::tie(best, mostGuidance) = std::pair(index, guidance);
    }
    return best;
}

void GenerationChart::complete(const RuleUse& use) {
    const Cell state = m_store.heap().thaw(use.state);
    const Cell mother = m_store.argument(state, categoryPlace);
    m_guide.hang(m_machine, m_guide.take(m_store, m_store.argument(state, carrierPlace)), mother);
    addEdge(use.goal, m_machine.freezer().frozen(mother),
            {Tree::Kind::Phrase, use.rule, use.daughters});
}

void GenerationChart::combine(std::size_t number, EdgeId edge) {
    const RuleUse& use = m_uses[number];
    const Cell state = m_store.heap().thaw(use.state);
    const Cell category = m_store.heap().thaw(m_chart[edge].category);
    merge(m_store.argument(state, firstDaughterPlace + *use.next), category,
          m_store.argument(state, carrierPlace), {category}, [&] {
              RuleUse further{use.goal, use.rule, m_machine.freezer().frozen(state), use.daughters};
              further.daughters[*use.next] = edge;
              addUse(std::move(further));
              return true;
          });
}

void GenerationChart::addEdge(std::size_t goal, const Frozen& category,
                              const Derivation& derivation) {
    const auto [known, isNew] = m_edgeNumbers.emplace(category, m_chart.size());
    const EdgeId edge = known->second;
    if (isNew)
        m_memory.charge(sizeof(Edge) + category.size() * sizeof(Cell));
    if (m_derivations
            .emplace(edge, derivation.kind, derivation.source,
                     std::vector(derivation.daughters.begin(), derivation.daughters.end()))
            .second)
        m_chart.addOrPack({0, 1, known->first, derivation});
    if (!m_answers.emplace(goal, edge).second)
        return;
    m_goals[goal].edges.push_back(edge);
    for (const std::size_t consumer : m_goals[goal].consumers)
        offer(consumer, edge);
}

void GenerationChart::offer(std::size_t use, EdgeId edge) {
    if (m_offered.emplace(use, edge).second) {
        m_memory.charge(sizeof(Edge)); // For its places in the set and the queue.
        m_offers.emplace_back(use, edge);
    }
}

} // namespace gramwright
