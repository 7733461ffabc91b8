// Adding, finding and removing clauses while a program runs. Every predicate of a grammar may be
// changed, and the change belongs to the run's own layer of the program.
//
// A call sees the clauses as they were when it began (Lindholm and O'Keefe 1987). Adding at the end
// does not disturb it, since it remembers where the end was. Any other change is made to a copy if
// some call is still choosing among the clauses.

#include "engine/grammar/compiler.h"
#include "engine/prolog/builtins.h"
#include "engine/prolog/clauses.h"
#include "engine/prolog/conversion.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/modules.h"
#include "engine/prolog/tabling.h"
#include "engine/prolog/terms.h"

namespace gramwright {

namespace {

using Alternative = Procedure::Alternative;
constexpr unsigned halfBits = 32;

Qualified callableOf(Machine& machine, Cell term, Module outer = {}) {
    const Qualified goal = qualifiedBy(machine, term, outer);
    if (!isCallable(goal.term))
        raiseTypeError(machine, "callable", goal.term);
    return goal;
}

Predicate predicateOf(Machine& machine, Qualified head) {
    return meantByQuery(machine.program(), {head.module, machine.store().functorOf(head.term)});
}

ProcedureId changeable(Machine& machine, Predicate predicate) {
    Program& program = machine.program();
    if (isReserved(program, predicate.functor))
        raisePermissionError(machine, "modify", "static_procedure",
                             indicatorOf(machine.store(), predicate.functor));
    machine.noteSideEffect();
    return clausesOf(program, changedProcedure(program, predicate));
}

/// The procedure with a predicate's clauses, or nothing if the grammar has no such predicate.
std::optional<ProcedureId> readable(Program& program, Predicate predicate) {
    const std::optional<ProcedureId> id =
        visibleProcedure(program, meantByQuery(program, predicate));
    return id ? std::optional(clausesOf(program, *id)) : std::nullopt;
}

Procedure& undisturbing(Machine& machine, ProcedureId id) {
    Program& program = machine.program();
    if (!machine.isChoosingFrom(program.procedure(id)))
        return program.edit(id);
    machine.runMemory().charge(sizeof(Procedure) +
                               program.procedure(id).alternatives.size() * sizeof(Alternative));
    return program.replace(id);
}

Clause compileTerm(Machine& machine, Cell term, Module module) {
    SyntaxArena syntax;
    FormArena forms;
    Lowering lowering(forms, machine.watchdog());
    const Reified reified = reify(machine, term, syntax, {});
    ClauseForm form =
        lowerPrologClause(lowering, machine.program(), reified.statement, {.module = module});
    if (reified.hasUnwritten) {
        // The clause begins by giving its variables fresh copies of what they stood for.
        std::vector<Form> variables;
        for (std::uint32_t number = 0; number < reified.variables.size(); ++number)
            variables.push_back(Form::variable(number));
        const Cell values = machine.store().newCompound("$record"_sym, reified.variables);
        const Form restore = forms.describe({forms.thawed(machine.freezer().freeze(values)),
                                             forms.compound("$record"_sym, variables)});
        Form& first = form.arguments.empty() ? form.body : form.arguments[0];
        first = forms.all({restore, first});
    }
    Clause clause = compileClause(form, machine.program().types());
    clause.source = machine.freezer().frozen(term);
    machine.runMemory().charge(2 * sizeof(Clause) + clause.code.capacity() * sizeof(Instruction) +
                               clause.operands.size() * sizeof(Operand) +
                               clause.source.size() * sizeof(Cell));
    return clause;
}

bool add(Machine& machine, bool atEnd) {
    Store& store = machine.store();
    const auto [module, given] = callableOf(machine, machine.argument(0));
    const bool isRule = store.isCompound(given, ":-"_sym, 2);
    const Qualified head = callableOf(machine, isRule ? store.argument(given, 0) : given, module);
    const Cell body = isRule ? store.argument(given, 1) : Cell::atom("true"_sym);
    if (isNumber(store.deref(body).cell))
        raiseTypeError(machine, "callable", body);

    const ProcedureId id = changeable(machine, predicateOf(machine, head));
    Clause clause = compileTerm(machine, store.newCompound(":-"_sym, {head.term, body}), module);
    Program& program = machine.program();
    clause.rank = atEnd ? program.newRank() : -program.newRank();
    if (!atEnd)
        undisturbing(machine, id);
    if (machine.tracer() != nullptr)
        machine.tracer()->clauseChanged(clause.source, true);
    program.addClause(id, std::move(clause));
    if (std::vector<Alternative>& all = program.edit(id).alternatives; !atEnd)
        std::rotate(all.begin(), all.end() - 1, all.end());
    return true;
}

std::int32_t rankOf(const Alternative& alternative) {
    return alternative.clause->rank;
}

bool mayMatch(const Store& store, Cell head, const Clause& clause) {
    for (std::uint32_t index = 0; index < clause.keys.size(); ++index) {
        const Cell key = clause.keys[index];
        const Cell given = store.keyOf(store.deref(store.argument(head, index)).cell);
        if (key != Cell() && given != Cell() && key != given)
            return false;
    }
    return true;
}

/// '$clause'(+Head, ?Body, -Rank). Its state is the rank to go on from and the last rank to see.
bool findClause(Machine& machine) {
    Store& store = machine.store();
    const Qualified given = callableOf(machine, machine.argument(0));
    const Cell head = given.term;
    if (isReserved(machine.program(), store.functorOf(head)))
        raisePermissionError(machine, "access", "private_procedure",
                             indicatorOf(store, store.functorOf(head)));
    const std::optional<ProcedureId> id = readable(machine.program(), predicateOf(machine, given));
    if (!id)
        return false;
    const Procedure* const procedure = &machine.program().procedure(*id);
    const bool isFirst = machine.attempt() == 0;
    const auto from =
        isFirst ? -machine.program().lastRank() : static_cast<std::int32_t>(machine.attempt());
    const auto last = isFirst ? machine.program().lastRank()
                              : static_cast<std::int32_t>(machine.attempt() >> halfBits);

    const auto end = std::ranges::upper_bound(procedure->alternatives, last, {}, rankOf);
    const auto next = [&](auto first) {
        return std::find_if(first, end, [&](const Alternative& each) {
            return mayMatch(store, head, *each.clause);
        });
    };
    const auto found =
        next(std::ranges::lower_bound(procedure->alternatives.begin(), end, from, {}, rankOf));
    if (found == end)
        return false;
    if (const auto later = next(found + 1); later != end)
        machine.retryWith(static_cast<std::uint64_t>(last) << halfBits |
                          static_cast<std::uint32_t>(rankOf(*later)));

    const Cell source = store.heap().thaw(found->clause->source);
    return store.unify(head, store.argument(source, 0)) &&
           machine.unifyArgument(1, store.argument(source, 1)) &&
           machine.unifyArgument(2, Cell::integer(rankOf(*found)));
}

/// '$erase'(+Head, +Ranks), with the ranks in rising order.
bool erase(Machine& machine) {
    const Predicate predicate = predicateOf(machine, callableOf(machine, machine.argument(0)));
    const std::vector<Cell> ranks = itemsOf(machine, machine.argument(1));
    const std::optional<ProcedureId> seen = readable(machine.program(), predicate);
    const ProcedureId id = seen ? *seen : changeable(machine, predicate);
    machine.noteSideEffect();
    if (ranks.empty())
        return true;
    std::vector<Alternative>& all = undisturbing(machine, id).alternatives;
    const auto first = std::ranges::lower_bound(all, ranks.front().integer(), {}, rankOf);
    const auto last = std::ranges::upper_bound(all, ranks.back().integer(), {}, rankOf);
    const auto isErased = [&](const Alternative& each) {
        return std::ranges::binary_search(ranks, rankOf(each), {},
                                          [](Cell rank) { return rank.integer(); });
    };
    for (auto each = first; machine.tracer() != nullptr && each != last; ++each) {
        if (isErased(*each))
            machine.tracer()->clauseChanged(each->clause->source, false);
    }
    all.erase(std::remove_if(first, last, isErased), last);
    return true;
}

bool abolish(Machine& machine) {
    for (const Predicate& predicate : predicatesIndicatedBy(machine, machine.argument(0))) {
        Procedure& procedure = undisturbing(machine, changeable(machine, predicate));
        procedure.alternatives.clear();
        procedure.isDefined = false;
    }
    return true;
}

/// '$predicates'(+Module, -List) gives `Name/Arity` for each of the grammar's predicates that has a
/// clause, and that the module sees. A variable stands for any module.
bool listPredicates(Machine& machine) {
    Program& program = machine.program();
    const Cell name = machine.value(0).cell;
    std::vector<Cell> indicators;
    for (ProcedureId id = 0; id < program.procedureCount(); ++id) {
        const Procedure& procedure = program.procedure(id);
        if (procedure.space == Space::Prolog && !procedure.alternatives.empty() &&
            (!name.is(Tag::Atom) ||
             readable(program,
                      {moduleNamed(program.symbols(), name.symbol()), procedure.functor}) == id))
            indicators.push_back(indicatorOf(machine.store(), procedure.functor));
    }
    return machine.unifyArgument(1, machine.store().newList(indicators));
}

/// '$space'(+Goal, ?Space), where a goal that can be called is `built_in` or `dynamic`.
bool findSpace(Machine& machine) {
    Program& program = machine.program();
    const Predicate predicate = predicateOf(machine, callableOf(machine, machine.argument(0)));
    if (visibleProcedure(program, predicate))
        return machine.unifyArgument(1, atom(machine, "dynamic"));
    const Procedure& plain = program.procedure(calledProcedure(program, {{}, predicate.functor}));
    return ((plain.isDefined && !isLink(plain)) || isControlConstruct(predicate.functor)) &&
           machine.unifyArgument(1, atom(machine, "built_in"));
}

} // namespace

void defineDatabase(Builtins& builtins) {
    builtins.reserve("assertz", 1, [](Machine& m) { return add(m, true); });
    builtins.reserve("asserta", 1, [](Machine& m) { return add(m, false); });
    builtins.reserve("abolish", 1, abolish);
    builtins.reserve("$clause", 3, findClause);
    builtins.reserve("$erase", 2, erase);
    builtins.reserve("$predicates", 2, listPredicates);
    builtins.reserve("$space", 2, findSpace);
    builtins.reserve("dynamic", 1, [](Machine& m) {
        for (const Predicate& predicate : predicatesIndicatedBy(m, m.argument(0)))
            changeable(m, predicate);
        return true;
    });
}

} // namespace gramwright
