// The constraint transformer of cu-Prolog (Tsuda 1992, sections 3.6 and 5.1), which applies the
// unfold/fold rules of Tamaki and Sato (1983). It keeps three stacks of clauses:
//
//     DEFINITION    c0(A, Z, X, Y) :- member(A, Z), append(X, Y, Z).      Each is unfolded once.
//     NON-MODULAR   c0(A, [B|Z], X, Y) :- member(A, Z), append(X, Y, [B|Z]).
//     MODULAR       c0(A, [B|Z], X, Y) :- c2(A, Z, X, Y, B).
//
// Each dependent group in a non-modular body is folded into the definition that it is a variant of,
// which is made if there is none. The constraint is satisfiable if c0 then has a finite proof.
//
// That need not end, so we add two things. A definition that has outgrown its ancestors waits until
// the stacks are empty, which makes the search for a proof fair. And once there is a proof, the
// work is bounded: a constraint whose modular form is huge or infinite is left as it was.
//
// tests/engine/constraints holds it to plain resolution on random programs.

#include "engine/constraints/transformer.h"

#include "engine/constraints/clause_text.h"
#include "engine/constraints/derivation.h"
#include "engine/constraints/selection.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

#include <bit>

namespace gramwright::constraints {

namespace {

// How far to go with a constraint that is known to be satisfiable.
constexpr std::size_t mostCells = 200'000;
constexpr std::uint32_t mostGrowths = 8;

/// A clause is kept several times over: as a draft, as a key, and finished.
std::size_t bytesFor(const Frozen& clause) {
    return 2 * clause.size() * sizeof(Cell) + 256;
}

bool hasModularHead(const Store& store, const LiveClause& clause) {
    std::unordered_set<Address> variables;
    return std::ranges::all_of(argumentsOf(store, clause.head), [&](Cell argument) {
        const Value value = store.deref(argument);
        return value.cell.is(Tag::Variable) && variables.insert(value.at).second;
    });
}

} // namespace

class Transformer::Transformation {
public:
    explicit Transformation(Transformer& transformer)
        : m_transformer(transformer),
          m_machine(transformer.m_machine),
          m_store(m_machine.store()),
          m_predicates(transformer.m_predicates),
          m_memory(m_machine.watchdog()) {}

    void run(const Group& group, const Abstraction& body) {
        define(group, body, std::nullopt);
        while (!(m_derivation.isProven(0) && isOverBudget())) {
            m_machine.watchdog().check();
            if (!m_definitionStack.empty())
                treat(pop(m_definitionStack), &Transformation::unfold);
            else if (!m_nonModularStack.empty())
                treat(pop(m_nonModularStack), &Transformation::makeModular);
            else if (!resume())
                break;
        }
        finish();
    }

private:
    /// A clause that is not modular yet.
    struct Draft {
        std::size_t owner = 0;
        Frozen term;
        std::vector<std::uint32_t> ages; ///< Of the literals of its body.
        Strategy strategy = Strategy::Activation;
        bool mayUnfoldAgain = false;
    };

    struct Definition {
        Abstraction body;
        Head head;
        std::optional<std::size_t> parent;
        std::vector<const Predicate*> callees; ///< Sorted, each once.
        /// The size of the largest among it and its ancestors that call the same predicates.
        std::size_t largest = 0;
        std::uint32_t growths = 0;
    };

    static Draft pop(std::vector<Draft>& stack) {
        Draft top = std::move(stack.back());
        stack.pop_back();
        return top;
    }

    bool isOverBudget() const { return m_cells > mostCells; }

    void count(const Frozen& clause) {
        m_cells += clause.size();
        m_memory.charge(bytesFor(clause));
    }

    using Rule = void (Transformation::*)(const Draft&, const LiveClause&, std::vector<Literal>);

    void treat(const Draft& draft, Rule rule) {
        if (m_derivation.isTrue(draft.owner))
            return;
        const Store::Trial trial(m_store);
        const LiveClause clause = thawed(m_store, draft.term);
        std::vector<Literal> literals = literalsOf(m_store, m_predicates, clause.body);
        for (Literal& literal : literals)
            literal.age = draft.ages[literal.index];
        (this->*rule)(draft, clause, std::move(literals));
    }

    void unfold(const Draft& draft, const LiveClause& clause, std::vector<Literal> literals) {
        const Literal& chosen = literals[chooseLiteral(m_store, literals, draft.strategy)];
        const auto place = static_cast<std::ptrdiff_t>(chosen.index);
        beginStep(
            StepKind::Unfold, clause,
            [&] { return "unfold " + literalInClauseText(m_machine, clause, chosen.index); },
            chosen.predicate);
        std::vector<Draft> results;
        bool hasResolvent = false;
        for (const HornClause& candidate : chosen.predicate->clauses) {
            const Store::Trial trial(m_store);
            const std::optional<std::vector<Cell>> body = candidate.resolve(m_store, chosen.term);
            if (!body || !areFinite(m_store, {&chosen.term, 1}))
                continue;
            hasResolvent = true;
            LiveClause resolvent = clause;
            resolvent.body.insert(resolvent.body.erase(resolvent.body.begin() + place),
                                  body->begin(), body->end());
            if (isModular(m_store, m_predicates, resolvent.body)) {
                addModular(draft.owner, resolvent);
                continue;
            }
            Draft result{draft.owner, frozen(m_machine, resolvent), draft.ages};
            count(result.term);
            for (std::uint32_t& age : result.ages)
                ++age;
            result.ages.insert(result.ages.erase(result.ages.begin() + place), body->size(), 0);
            // The paper unfolds any clause whose head is still modular. Nothing can be folded into
            // such a clause, so we let only one do that, and only while it shrinks.
            result.mayUnfoldAgain = result.term.size() < draft.term.size() &&
                                    hasModularHead(m_store, resolvent) &&
                                    std::ranges::none_of(results, &Draft::mayUnfoldAgain);
            results.push_back(std::move(result));
        }
        std::move(results.rbegin(), results.rend(), std::back_inserter(m_nonModularStack));
        endStep(hasResolvent ? Port::Exit : Port::Fail);
    }

    void makeModular(const Draft& draft, const LiveClause& clause, std::vector<Literal> literals) {
        std::vector<Group> groups = groupsOf(std::move(literals));
        LiveClause folded{clause.head, {}};
        for (Group& group : groups) {
            if (isModular(group)) {
                folded.body.push_back(group[0].term);
                continue;
            }
            const Abstraction body(m_machine, group);
            const Head* head = headOf(body);
            if (head == nullptr && draft.mayUnfoldAgain && groups.size() == 1)
                return unfold(draft, clause, std::move(group));
            if (head == nullptr)
                head = &define(group, body, draft.owner);
            folded.body.push_back(head->literalFor(m_store, body));
        }
        beginStep(StepKind::Fold, clause,
                  [&] { return "fold " + rewritingText(m_machine, clause, folded); });
        const bool callsEmpty = std::ranges::any_of(folded.body, [&](Cell literal) {
            const Predicate* const known = m_predicates.find(m_store.functorOf(literal));
            return known != nullptr && known->clauses.empty();
        });
        if (!callsEmpty)
            addModular(draft.owner, folded);
        endStep(callsEmpty ? Port::Fail : Port::Exit);
    }

    void addModular(std::size_t owner, const LiveClause& clause) {
        HornClause modular(m_machine, clause);
        count(modular.term);
        m_derivation.addClause(owner, std::move(modular));
    }

    const Head* headOf(const Abstraction& body) const {
        if (const auto own = m_numbers.find(body.key); own != m_numbers.end())
            return &m_definitions[own->second].head;
        const auto earlier = m_transformer.m_definitions.find(body.key);
        return earlier == m_transformer.m_definitions.end() ? nullptr : &earlier->second;
    }

    const Head& define(const Group& group, const Abstraction& body,
                       std::optional<std::size_t> parent) {
        const Functor functor{m_transformer.newName(),
                              static_cast<std::uint32_t>(body.parameters.size())};
        const Store::Trial trial(m_store);
        const LiveClause clause = body.definition(m_store, functor.name);
        beginStep(StepKind::Define, clause,
                  [&] { return "define " + briefClauseText(m_machine, clause); });

        Draft draft{m_derivation.addPredicate(functor), frozen(m_machine, clause), {}};
        count(draft.term);
        std::ranges::transform(group, std::back_inserter(draft.ages), &Literal::age);
        m_numbers.emplace(body.key, draft.owner);
        Definition& definition = m_definitions.emplace_back(
            Definition{body, {functor, body.parameterOrder}, parent, {}, body.key.size()});
        std::ranges::transform(group, std::back_inserter(definition.callees), &Literal::predicate);
        std::ranges::sort(definition.callees);
        definition.callees.erase(std::ranges::unique(definition.callees).begin(),
                                 definition.callees.end());

        const bool hasGrown = measureGrowth(definition);
        if (hasGrown) {
            const bool isOverdue =
                definition.growths >= 4 && std::has_single_bit(definition.growths);
            draft.strategy = isOverdue ? Strategy::Oldest : Strategy::OldestPromising;
        }
        const bool mustWait = hasGrown || (isOverBudget() && hasProvenAncestor(definition));
        (mustWait ? m_postponed : m_definitionStack).push_back(std::move(draft));
        endStep(Port::Exit);
        return definition.head;
    }

    /// An endless line of different definitions must grow endlessly often in this sense.
    bool measureGrowth(Definition& definition) const {
        std::optional<std::size_t> ancestor = definition.parent;
        if (ancestor)
            definition.growths = m_definitions[*ancestor].growths;
        while (ancestor && m_definitions[*ancestor].callees != definition.callees)
            ancestor = m_definitions[*ancestor].parent;
        if (!ancestor)
            return false;
        const bool hasGrown = definition.largest > m_definitions[*ancestor].largest;
        definition.largest = std::max(definition.largest, m_definitions[*ancestor].largest);
        definition.growths += hasGrown ? 1 : 0;
        return hasGrown;
    }

    bool hasProvenAncestor(const Definition& definition) const {
        std::optional<std::size_t> ancestor = definition.parent;
        while (ancestor && !m_derivation.isProven(*ancestor))
            ancestor = m_definitions[*ancestor].parent;
        return ancestor.has_value();
    }

    std::vector<std::size_t> openPredicates() const {
        std::vector<std::size_t> open;
        for (const auto* drafts : {&m_definitionStack, &m_nonModularStack, &m_postponed})
            std::ranges::transform(*drafts, std::back_inserter(open), &Draft::owner);
        return open;
    }

    /// Takes up the postponed definitions that still matter. Returns false if the work is over.
    bool resume() {
        if (m_postponed.empty())
            return false;
        const std::vector<bool> isNeeded = m_derivation.needed(openPredicates(), isOverBudget());
        for (Draft& draft : std::exchange(m_postponed, {}))
            (isNeeded[draft.owner] ? m_definitionStack : m_postponed).push_back(std::move(draft));
        const bool seemsEndless = std::ranges::any_of(m_definitionStack, [&](const Draft& draft) {
            return m_definitions[draft.owner].growths > mostGrowths;
        });
        return !m_definitionStack.empty() && !(seemsEndless && m_derivation.isProven(0));
    }

    void finish() {
        const std::vector<bool> isComplete =
            m_derivation.finish(m_machine, m_predicates, openPredicates());
        for (std::size_t number = 0; number < m_definitions.size(); ++number) {
            const Definition& definition = m_definitions[number];
            if (isComplete[number])
                m_transformer.remember(definition.body, definition.head.functor.name);
        }
        if (!isComplete[0]) {
            m_transformer.m_memory.charge(bytesFor(m_definitions[0].body.key));
            m_transformer.m_outOfReach.insert(m_definitions[0].body.key);
        }
    }

    /// A step that unfolds one of the grammar's predicates is shown at its first clause.
    void beginStep(StepKind kind, const LiveClause& clause,
                   const std::function<std::string()>& text, const Predicate* unfolded = nullptr) {
        if (m_machine.tracer() == nullptr)
            return;
        const bool isWritten =
            unfolded != nullptr && !unfolded->isDerived && !unfolded->clauses.empty();
        const Span span = isWritten ? unfolded->clauses[0].span : m_machine.callSite();
        m_machine.tracer()->begin(
            {kind, isExplaining() ? "" : text(), span, clause.head, stacksText()});
    }

    void endStep(Port port) {
        if (m_machine.tracer() != nullptr)
            m_machine.tracer()->end(port, stacksText());
    }

    /// An explanation follows the steps but reads none, and their texts would take all its time.
    bool isExplaining() const { return static_cast<bool>(m_store.relaxes); }

    std::string stacksText() const {
        std::string text;
        if (isExplaining())
            return text;
        const auto list = [&](std::string_view title, const auto& stack, auto termOf) {
            constexpr std::size_t mostShown = 12;
            text += fmt::format("{}{}\n", title, stack.empty() ? " is empty" : "");
            for (std::size_t depth = 0; depth < std::min(stack.size(), mostShown); ++depth)
                text += fmt::format(
                    "  {}\n",
                    briefClauseText(m_machine,
                                    termOf(stack.rbegin()[static_cast<std::ptrdiff_t>(depth)])));
            if (stack.size() > mostShown)
                text += fmt::format("  and {} more\n", stack.size() - mostShown);
        };
        const auto ofDraft = std::mem_fn(&Draft::term);
        list("DEFINITION", m_definitionStack, ofDraft);
        if (!m_postponed.empty())
            list("DEFINITION, postponed", m_postponed, ofDraft);
        list("NON-MODULAR", m_nonModularStack, ofDraft);
        list("MODULAR", m_derivation.clauses(),
             [](const Derivation::Modular& each) -> const Frozen& { return each.clause.term; });
        text.pop_back();
        return text;
    }

    Transformer& m_transformer;
    Machine& m_machine;
    Store& m_store;
    Predicates& m_predicates;

    std::vector<Draft> m_definitionStack;
    std::vector<Draft> m_nonModularStack;
    Derivation m_derivation; ///< It holds the MODULAR stack.
    std::vector<Draft> m_postponed;

    std::deque<Definition> m_definitions; ///< Numbered as in the derivation.
    std::unordered_map<Frozen, std::size_t, FrozenHash> m_numbers;
    std::size_t m_cells = 0;
    MemoryAccount m_memory;
};

Cell Transformer::Head::literalFor(Store& store, const Abstraction& body) const {
    std::vector<Cell> arguments;
    arguments.reserve(parameterOrder.size());
    for (const std::size_t place : parameterOrder)
        arguments.push_back(body.parameters[place]);
    return store.newCompound(functor.name, arguments);
}

Symbol Transformer::newName() {
    while (true) {
        const std::string name = fmt::format("c{}", m_namesTried++);
        if (!m_machine.symbols().find(name))
            return m_machine.symbols().intern(name);
    }
}

void Transformer::remember(const Abstraction& body, Symbol name) {
    Store& store = m_machine.store();
    const Store::Trial trial(store);
    const Cell literal = body.definition(store, name).head;
    const Predicate& predicate = m_predicates.of(store, literal);
    m_memory.charge(bytesFor(body.key));
    for (const HornClause& clause : predicate.clauses)
        m_memory.charge(bytesFor(clause.term));
    m_definitions.emplace(body.key, Head{predicate.functor, body.parameterOrder});

    // With a record among its arguments, the new literal does not look modular. It stands for
    // itself, so that it is not transformed again.
    if (const Group alone{Literal(store, m_predicates, literal)}; alone[0].isBound) {
        if (const Abstraction itself(m_machine, alone);
            itself.parameters.size() == body.parameters.size())
            m_definitions.emplace(itself.key, Head{predicate.functor, itself.parameterOrder});
    }
}

std::optional<std::vector<Cell>> Transformer::transform(const Group& group) {
    const Abstraction body(m_machine, group);
    if (!m_definitions.contains(body.key) && !m_outOfReach.contains(body.key)) {
        try {
            Transformation(*this).run(group, body);
        } catch (const LimitReached& limit) {
            const Functor first = group[0].predicate->functor;
            throw LimitReached(
                fmt::format("{} before the constraint on {}/{} was found to hold or to fail",
                            limit.what(), m_machine.symbols().name(first.name), first.arity));
        }
    }
    std::vector<Cell> literals;
    if (const auto known = m_definitions.find(body.key); known == m_definitions.end())
        std::ranges::transform(group, std::back_inserter(literals), &Literal::term);
    else if (m_predicates.find(known->second.functor)->isSatisfiable)
        literals.push_back(known->second.literalFor(m_machine.store(), body));
    else
        return std::nullopt;
    return literals;
}

bool Transformer::isKnownToHold(const Group& group) {
    if (isModular(group))
        return true;
    const Abstraction body(m_machine, group);
    const auto known = m_definitions.find(body.key);
    return known == m_definitions.end() ? m_outOfReach.contains(body.key)
                                        : m_predicates.find(known->second.functor)->isSatisfiable;
}

} // namespace gramwright::constraints
