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
#include "engine/prolog/terms.h"

namespace gramwright {

namespace {

using Alternative = Procedure::Alternative;
constexpr unsigned halfBits = 32;

/// The term without any `module:` before it.
Cell callableOf(Machine& machine, Cell term) {
    const Store& store = machine.store();
    Cell cell = store.deref(term).handle();
    if (store.isCompound(cell, ":"_sym, 2))
        cell = store.deref(store.argument(cell, 1)).handle();
    if (!isCallable(cell))
        raiseTypeError(machine, "callable", cell);
    return cell;
}

ProcedureId changeable(Machine& machine, Functor functor) {
    if (isReserved(machine.program(), functor))
        raisePermissionError(machine, "modify", "static_procedure",
                             indicatorOf(machine.store(), functor));
    machine.noteSideEffect();
    return ownPredicate(machine.program(), functor);
}

Procedure& undisturbing(Machine& machine, ProcedureId id) {
    Program& program = machine.program();
    if (!machine.isChoosingFrom(program.procedure(id)))
        return program.edit(id);
    machine.runMemory().charge(sizeof(Procedure) +
                               program.procedure(id).alternatives.size() * sizeof(Alternative));
    return program.replace(id);
}

Clause compileTerm(Machine& machine, Cell term) {
    SyntaxArena syntax;
    FormArena forms;
    Lowering lowering(forms, machine.watchdog());
    const Reified reified = reify(machine, term, syntax, {});
    ClauseForm form = lowerPrologClause(lowering, machine.program(), reified.statement);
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
    const Cell given = callableOf(machine, machine.argument(0));
    const bool isRule = store.isCompound(given, ":-"_sym, 2);
    const Cell head = isRule ? callableOf(machine, store.argument(given, 0)) : given;
    const Cell body = isRule ? store.argument(given, 1) : Cell::atom("true"_sym);
    if (isNumber(store.deref(body).cell))
        raiseTypeError(machine, "callable", body);

    const ProcedureId id = changeable(machine, store.functorOf(head));
    Clause clause = compileTerm(machine, store.newCompound(":-"_sym, {head, body}));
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

/// The clauses of a head's predicate, or nothing if the grammar has no such predicate.
const Procedure* predicateOf(Machine& machine, Cell head) {
    const Functor functor = machine.store().functorOf(head);
    if (isReserved(machine.program(), functor))
        raisePermissionError(machine, "access", "private_procedure",
                             indicatorOf(machine.store(), functor));
    const std::optional<ProcedureId> id = machine.program().findProcedure(Space::Prolog, functor);
    const Procedure* const procedure = id ? &machine.program().procedure(*id) : nullptr;
    return procedure != nullptr && procedure->space == Space::Prolog ? procedure : nullptr;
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
    const Cell head = callableOf(machine, machine.argument(0));
    const Procedure* const procedure = predicateOf(machine, head);
    if (procedure == nullptr)
        return false;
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
    const Cell head = callableOf(machine, machine.argument(0));
    const std::vector<Cell> ranks = itemsOf(machine, machine.argument(1));
    const ProcedureId id = changeable(machine, machine.store().functorOf(head));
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

Functor indicated(Machine& machine) {
    const std::optional<Functor> functor = indicatedBy(machine.store(), machine.argument(0));
    if (!functor)
        raiseTypeError(machine, "predicate_indicator", machine.argument(0));
    return *functor;
}

bool abolish(Machine& machine) {
    Procedure& procedure = undisturbing(machine, changeable(machine, indicated(machine)));
    procedure.alternatives.clear();
    procedure.isDefined = false;
    return true;
}

/// Gives `Name/Arity` for each of the grammar's predicates that has a clause.
bool listPredicates(Machine& machine) {
    const Program& program = machine.program();
    std::vector<Cell> indicators;
    for (ProcedureId id = 0; id < program.procedureCount(); ++id) {
        const Procedure& procedure = program.procedure(id);
        if (procedure.space == Space::Prolog && !procedure.alternatives.empty())
            indicators.push_back(indicatorOf(machine.store(), procedure.functor));
    }
    return machine.unifyArgument(0, machine.store().newList(indicators));
}

/// '$space'(+Goal, ?Space), where a goal that can be called is `built_in` or `dynamic`.
bool findSpace(Machine& machine) {
    Program& program = machine.program();
    const Functor functor = machine.store().functorOf(callableOf(machine, machine.argument(0)));
    const Procedure& procedure = program.procedure(program.procedureId(Space::Prolog, functor));
    const bool isOwn = procedure.space == Space::Prolog && procedure.isDefined;
    return (procedure.isDefined || isControlConstruct(functor)) &&
           machine.unifyArgument(1, atom(machine, isOwn ? "dynamic" : "built_in"));
}

} // namespace

void defineDatabase(Builtins& builtins) {
    builtins.reserve("assertz", 1, [](Machine& m) { return add(m, true); });
    builtins.reserve("asserta", 1, [](Machine& m) { return add(m, false); });
    builtins.reserve("abolish", 1, abolish);
    builtins.reserve("$clause", 3, findClause);
    builtins.reserve("$erase", 2, erase);
    builtins.reserve("$predicates", 1, listPredicates);
    builtins.reserve("$space", 2, findSpace);
    builtins.reserve("$declare", 1, [](Machine& m) {
        changeable(m, indicated(m));
        return true;
    });
}

} // namespace gramwright
