#include "engine/machine/program.h"

#include "engine/signature/builder.h"
#include "engine/values/structure.h"

#include <fmt/format.h>

#include <algorithm>

namespace gramwright {

void Procedure::chooseIndex(const Signature& signature) {
    std::vector<const Clause*> clauses(alternatives.size());
    std::ranges::transform(alternatives, clauses.begin(), &Alternative::clause);
    index = ClauseIndex(clauses, signature);
    for (std::uint32_t argument = 0; argument < functor.arity; ++argument) {
        if (tellsApart(clauses, argument, signature)) {
            indexedArgument = argument;
            for (Alternative& alternative : alternatives)
                alternative.key = alternative.clause->keys[argument];
            return;
        }
    }
}

TypeSystem::TypeSystem(Signature types, std::span<const TypeBehaviour::Constraint> constraints)
    : signature(std::move(types)), behaviours(signature.typeCount()) {
    for (const TypeBehaviour::Constraint& each : constraints) {
        signature.type(each.type).subtypes.forEach(
            [&](TypeId id) { behaviours[id].constraints.push_back(each); });
    }

    std::vector<std::vector<TypeId>> suppliers(behaviours.size());
    std::vector<TypeId> eager;
    for (TypeId id = 0; id < behaviours.size(); ++id) {
        TypeBehaviour& behaviour = behaviours[id];
        std::ranges::stable_sort(behaviour.constraints, {}, &TypeBehaviour::Constraint::type);
        if (!behaviour.constraints.empty())
            eager.push_back(id);
        behaviour.expansion.push_back(Cell::node(id));
        for (const Signature::Appropriate& appropriate : signature.type(id).features) {
            behaviour.expansion.push_back(Cell::lazy(appropriate.restriction));
            suppliers[appropriate.restriction].push_back(id);
        }
        behaviour.size = static_cast<std::uint32_t>(behaviour.expansion.size());
    }
    while (!eager.empty()) {
        const TypeId id = eager.back();
        eager.pop_back();
        if (std::exchange(behaviours[id].isLazy, false))
            eager.insert(eager.end(), suppliers[id].begin(), suppliers[id].end());
    }
    for (TypeId id = signature.typeCount(); id-- > 0;) {
        behaviours[id].isUnconstrained =
            behaviours[id].isLazy &&
            std::ranges::all_of(signature.type(id).children,
                                [&](TypeId c) { return behaviours[c].isUnconstrained; });
    }
}

Program::Program() {
    setOperators(OperatorTable::standard());
    Diagnostics none;
    SignatureBuilder builder(m_symbols, none, m_symbols.intern("bot"),
                             m_symbols.intern(Structure::wrapperName));
    setTypes({std::move(builder).build().signature, {}});
}

Program::Program(const Program* base)
    : m_base(base),
      m_lastRank(base->m_lastRank),
      m_symbols(&base->m_symbols),
      m_operators(base->m_operators),
      m_types(base->m_types),
      m_procedures(base->m_procedures) {}

void Program::setOperators(OperatorTable operators) {
    m_operators = std::make_shared<const OperatorTable>(std::move(operators));
}

void Program::setTypes(TypeSystem types) {
    m_types = std::make_shared<const TypeSystem>(std::move(types));
}

void Program::setNotation(Notation notation) {
    TypeSystem types = *m_types;
    types.notation = notation;
    setTypes(std::move(types));
}

std::optional<ProcedureId> Program::findProcedure(Space space, Functor functor) const {
    for (const Program* layer = this; layer != nullptr; layer = layer->m_base) {
        const auto& ids = layer->m_ids.at(static_cast<std::size_t>(space));
        if (const auto found = ids.find(functor); found != ids.end())
            return found->second;
    }
    return std::nullopt;
}

ProcedureId Program::procedureId(Space space, Functor functor) {
    if (const auto found = findProcedure(space, functor))
        return *found;
    const ProcedureId id = procedureCount();
    const bool seesSystem =
        space == Space::Prolog && !m_symbols.name(functor.name).starts_with('$');
    const auto system = seesSystem ? findProcedure(Space::System, functor) : std::nullopt;
    if (system)
        m_procedures.push_back(m_procedures[*system]);
    else
        add({.space = space, .functor = functor});
    m_ids.at(static_cast<std::size_t>(space)).emplace(functor, id);
    return id;
}

ProcedureId Program::addAnonymous(Functor label, Space space) {
    return add({.space = space, .functor = label, .isDefined = true});
}

ProcedureId Program::add(Procedure procedure) {
    const ProcedureId id = procedureCount();
    m_ownProcedures.push_back(std::make_unique<Procedure>(std::move(procedure)));
    m_procedures.push_back(m_editable[id] = m_ownProcedures.back().get());
    return id;
}

Procedure& Program::edit(ProcedureId id) {
    const auto editable = m_editable.find(id);
    if (editable == m_editable.end())
        return replace(id);
    editable->second->index = {};
    return *editable->second;
}

Procedure& Program::replace(ProcedureId id) {
    m_ownProcedures.push_back(std::make_unique<Procedure>(procedure(id)));
    m_procedures[id] = m_editable[id] = m_ownProcedures.back().get();
    m_ownProcedures.back()->index = {};
    return *m_ownProcedures.back();
}

const Clause& Program::keep(Clause clause) {
    return *m_ownClauses.emplace_back(std::make_unique<const Clause>(std::move(clause)));
}

void Program::addClause(ProcedureId id, Clause clause) {
    Procedure& procedure = edit(id);
    const Cell key = clause.keys.empty() ? Cell() : clause.keys[procedure.indexedArgument];
    procedure.alternatives.push_back({key, &keep(std::move(clause))});
    procedure.isDefined = true;
}

void Program::indexProcedures() {
    for (const auto& [id, procedure] : m_editable) {
        if (!procedure->alternatives.empty() && !procedure->index.isBuilt())
            procedure->chooseIndex(signature());
    }
}

void Program::defineNative(Functor functor, Native native) {
    Procedure& procedure = edit(procedureId(Space::System, functor));
    procedure.native = std::move(native);
    procedure.isDefined = true;
}

std::string Program::describe(const Procedure& procedure) const {
    if (procedure.space == Space::Constraint)
        return fmt::format("the constraint on '{}'", m_symbols.name(procedure.functor.name));
    return fmt::format("{}/{}", m_symbols.name(procedure.functor.name),
                       procedure.functor.arity - (procedure.space == Space::Function ? 1 : 0));
}

} // namespace gramwright
