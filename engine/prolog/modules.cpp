#include "engine/prolog/modules.h"

#include "engine/prolog/errors.h"
#include "engine/prolog/libraries.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

struct Link {
    enum class Kind : std::uint8_t {
        Default, ///< To `user`.
        Import,
        Guess,     ///< From `user` to a private predicate.
        Ambiguous, ///< A guess that has a rival.
    };

    Kind kind = Kind::Default;
    Module caller;
    Predicate source;
    ProcedureId target = 0;
    GoalArguments goals = 0; ///< For a default link, those that the library's predicate has.

    bool isGuess() const { return kind >= Kind::Guess; }
    bool operator()(Machine& machine) const;
};

/// Imports may form a ring.
constexpr int longestChain = 64;

const Link* linkOf(const Procedure& procedure) {
    return procedure.native.target<Link>();
}

void setLink(Program& program, ProcedureId id, Functor functor, const Link& link) {
    program.edit(id) = {
        .space = Space::Prolog, .functor = functor, .isDefined = true, .native = link};
}

bool isOwn(const Procedure& procedure) {
    return procedure.space == Space::Prolog && procedure.isDefined && !isLink(procedure);
}

struct LinkEnd {
    ProcedureId id = 0; ///< Still a link if the chain leads nowhere.
    GoalArguments goals = 0;
};

LinkEnd endOfChain(const Program& program, LinkEnd end) {
    for (int length = 0; length < longestChain; ++length) {
        const Link* const link = linkOf(program.procedure(end.id));
        if (link == nullptr || link->isGuess())
            break;
        end = {link->target, link->goals};
    }
    return end;
}

bool Link::operator()(Machine& machine) const {
    Store& store = machine.store();
    SymbolTable& symbols = machine.symbols();
    const Functor functor = machine.currentProcedure().functor;
    if (kind == Kind::Ambiguous)
        raiseError(machine, "grammar_error",
                   {atom(machine, fmt::format("more than one module has {0}/{1}; say which, as in "
                                              "{2}:{0}",
                                              symbols.name(functor.name), functor.arity,
                                              symbols.name(source.module.value_or(Symbol()))))});
    const LinkEnd end = endOfChain(machine.program(), {target, goals});
    const Procedure& procedure = machine.program().procedure(end.id);
    if (isLink(procedure))
        raiseError(machine, "existence_error",
                   {atom(machine, "procedure"), indicatorOf(store, functor)});

    // A grammar's predicate may have the name of a library's that takes goals.
    const bool isDisplaced = kind == Kind::Default && end.id == target && isOwn(procedure);
    GoalArguments remaining = isDisplaced ? 0 : end.goals;
    std::vector<Cell> arguments(functor.arity);
    for (std::uint32_t index = 0; index < functor.arity; ++index, remaining >>= 1U) {
        arguments[index] = machine.argument(index);
        if ((remaining & 1U) != 0)
            arguments[index] = store.newCompound(
                ":"_sym, {caller ? Cell::atom(*caller) : atom(machine, "user"), arguments[index]});
    }
    machine.tailCall(procedure, arguments);
    return true;
}

GoalArguments goalArgumentsInLibrary(std::string_view name, std::uint32_t arity) {
    const auto isOneOf = [&](std::initializer_list<std::string_view> names) {
        return std::ranges::find(names, name) != names.end();
    };
    if (name == "sequence") // All but the list and the words.
        return arity > 3 && arity < 8 ? (1U << (arity - 3)) - 1 : 0;
    if (name == "current_predicate" && arity == 2)
        return 0b10;
    if (isOneOf(
            {"call", "once", "not", "ignore", "time", "apply", "assertion", "tnot", "phrase"}) ||
        isOneOf({"maplist", "foldl", "exclude", "partition", "predsort", "map_assoc"}) ||
        isOneOf({"assert", "asserta", "assertz", "retract", "retractall", "abolish", "dynamic"}) ||
        isOneOf({"clause", "listing", "current_predicate", "predicate_property", "strip_module"}) ||
        (name == "include" && arity == 3))
        return 0b1;
    if (isOneOf({"findall", "bagof", "setof", "aggregate_all", "^", "freeze", "when",
                 "with_output_to"}) ||
        (name == ">>" && arity > 2))
        return 0b10;
    if (isOneOf({"forall", "optional"}))
        return 0b11;
    if (name == "catch")
        return 0b101;
    if (name == "on_exception")
        return 0b110;
    return name == "if" ? 0b111 : 0;
}

/// Compiles no library for a name that `user` is about to define.
ProcedureId namedProcedure(Program& program, Predicate predicate) {
    return predicate.module ? calledProcedure(program, predicate)
                            : program.procedureId(Space::Prolog, predicate.functor);
}

void offerToUser(Program& program, Predicate predicate, ProcedureId id) {
    const ProcedureId inUser = program.procedureId(Space::Prolog, predicate.functor);
    const Link* const other = linkOf(program.procedure(inUser));
    if (!program.procedure(inUser).isDefined)
        setLink(program, inUser, predicate.functor, {Link::Kind::Guess, {}, predicate, id});
    else if (other != nullptr && other->isGuess() && other->target != id)
        setLink(program, inUser, predicate.functor, {Link::Kind::Ambiguous, {}, predicate, id});
}

} // namespace

Module moduleNamed(const SymbolTable& symbols, Symbol name) {
    return symbols.name(name) == "user" ? Module() : name;
}

Module moduleOf(const SymbolTable& symbols, const Syntax& term, Module outer) {
    for (const Syntax* rest = &term; rest->is(":"_sym, 2) && (*rest)[0].isAtom();
         rest = &(*rest)[1])
        outer = moduleNamed(symbols, (*rest)[0].name());
    return outer;
}

Qualified qualifiedBy(Machine& machine, Cell term, Module outer) {
    const Store& store = machine.store();
    term = store.deref(term).handle();
    if (!store.isCompound(term, ":"_sym, 2))
        return {outer, term};
    for (PairMemory seen; store.isCompound(term, ":"_sym, 2) && !seen.hasSeen(term.address(), 0);
         term = store.deref(store.argument(term, 1)).handle()) {
        if (const Cell name = store.deref(store.argument(term, 0)).cell; name.is(Tag::Atom))
            outer = moduleNamed(machine.symbols(), name.symbol());
    }
    return {outer, term};
}

std::vector<Predicate> predicatesIndicatedBy(Machine& machine, Cell indicators, Module outer) {
    const Store& store = machine.store();
    MemoryAccount memory(machine.watchdog());
    std::vector<Predicate> predicates;
    for (std::vector<Qualified> waiting{{outer, indicators}}; !waiting.empty();) {
        const auto [module, term] =
            qualifiedBy(machine, waiting.back().term, waiting.back().module);
        waiting.pop_back();
        memory.charge(4 * sizeof(Predicate));
        const bool isNonterminal = store.isCompound(term, "//"_sym, 2);
        if (store.isCompound(term, "."_sym, 2) || store.isCompound(term, ","_sym, 2)) {
            waiting.insert(waiting.end(),
                           {{module, store.argument(term, 1)}, {module, store.argument(term, 0)}});
        } else if (isNonterminal || store.isCompound(term, "/"_sym, 2)) {
            const Qualified name = qualifiedBy(machine, store.argument(term, 0), module);
            const Cell arity = store.deref(store.argument(term, 1)).cell;
            if (!name.term.is(Tag::Atom) || !arity.is(Tag::Integer) ||
                !std::in_range<std::uint16_t>(arity.integer()))
                raiseTypeError(machine, "predicate_indicator", term);
            predicates.push_back(
                {name.module,
                 {name.term.symbol(),
                  static_cast<std::uint32_t>(arity.integer() + (isNonterminal ? 2 : 0))}});
        } else if (term != Cell::atom("[]"_sym)) {
            raiseTypeError(machine, "predicate_indicator", term);
        }
    }
    return predicates;
}

Predicate meantByQuery(const Program& program, Predicate predicate) {
    const std::optional<ProcedureId> named =
        predicate.module ? std::nullopt : program.findProcedure(Space::Prolog, predicate.functor);
    const Link* const link = named ? linkOf(program.procedure(*named)) : nullptr;
    if (link == nullptr || link->kind != Link::Kind::Guess)
        return predicate;
    for (ProcedureId id = 0; id < program.procedureCount(); ++id) {
        const Procedure& each = program.procedure(id);
        if (isOwn(each) && !each.alternatives.empty() &&
            each.alternatives[0].clause->span.isKnown() &&
            program.findProcedure(Space::Prolog, each.functor) == id)
            return predicate;
    }
    return link->source;
}

ProcedureId calledProcedure(Program& program, Predicate predicate) {
    const auto [module, functor] = predicate;
    const ProcedureId inUser = autoloaded(program, Space::Prolog, functor);
    if (!module)
        return inUser;
    SymbolTable& symbols = program.symbols();
    const std::string_view name = symbols.name(functor.name);
    const Functor key{symbols.intern(fmt::format("{}:{}", symbols.name(*module), name)),
                      functor.arity};
    if (const std::optional<ProcedureId> known = program.findProcedure(Space::Prolog, key))
        return *known;
    const GoalArguments goals = goalArgumentsInLibrary(name, functor.arity);
    if (goals == 0 && isReserved(program, functor))
        return inUser;
    const ProcedureId id = program.procedureId(Space::Prolog, key);
    setLink(program, id, functor, {Link::Kind::Default, module, {{}, functor}, inUser, goals});
    return id;
}

ProcedureId ownProcedure(Program& program, Predicate predicate) {
    const ProcedureId id = namedProcedure(program, predicate);
    if (!isOwn(program.procedure(id))) {
        program.edit(id) = {
            .space = Space::Prolog, .functor = predicate.functor, .isDefined = true};
        if (predicate.module)
            offerToUser(program, predicate, id);
    }
    return id;
}

ProcedureId changedProcedure(Program& program, Predicate predicate) {
    for (int length = 0; length < longestChain; ++length) {
        const Link* const link = linkOf(program.procedure(namedProcedure(program, predicate)));
        if (link == nullptr || link->kind != Link::Kind::Import)
            break;
        predicate = link->source;
    }
    return ownProcedure(program, predicate);
}

std::optional<ProcedureId> visibleProcedure(Program& program, Predicate predicate) {
    const std::optional<ProcedureId> first =
        predicate.module ? calledProcedure(program, predicate)
                         : program.findProcedure(Space::Prolog, predicate.functor);
    if (!first)
        return std::nullopt;
    const ProcedureId id = endOfChain(program, {*first}).id;
    return isOwn(program.procedure(id)) ? std::optional(id) : std::nullopt;
}

bool importPredicate(Program& program, Predicate source, Predicate as, GoalArguments goals) {
    if (source == as || isReserved(program, source.functor) || isReserved(program, as.functor))
        return true;
    const ProcedureId target = calledProcedure(program, source);
    const ProcedureId id = namedProcedure(program, as);
    const ProcedureId end = endOfChain(program, {target}).id;
    if (isOwn(program.procedure(id)) || end == id)
        return true;
    if (const Link* const link = linkOf(program.procedure(id));
        link != nullptr && link->kind == Link::Kind::Import)
        return endOfChain(program, {id}).id == end;
    setLink(program, id, as.functor, {Link::Kind::Import, as.module, source, target, goals});
    return true;
}

bool isVacant(const Procedure& procedure) {
    const Link* const link = linkOf(procedure);
    return !procedure.isDefined || (link != nullptr && link->isGuess());
}

bool isLink(const Procedure& procedure) {
    return linkOf(procedure) != nullptr;
}

} // namespace gramwright
