#include "engine/constraints/predicates.h"

namespace gramwright::constraints {

const Predicate* Predicates::find(Functor functor) const {
    for (const Predicates* layer = this; layer != nullptr; layer = layer->m_base) {
        if (const auto found = layer->m_own.find(functor); found != layer->m_own.end())
            return &found->second;
    }
    return nullptr;
}

Predicate& Predicates::edit(Functor functor) {
    Predicate& predicate = m_own[functor];
    predicate.functor = functor;
    return predicate;
}

std::vector<Functor> Predicates::ownNamed(Symbol name) const {
    std::vector<Functor> functors;
    for (const auto& [functor, predicate] : m_own) {
        if (functor.name == name)
            functors.push_back(functor);
    }
    return functors;
}

std::vector<const Predicate*> Predicates::derivedFrom(std::span<const Functor> called) const {
    std::vector<const Predicate*> derived;
    std::set<Functor> seen;
    const auto reach = [&](Functor functor) {
        if (const Predicate* const predicate = find(functor);
            predicate->isDerived && seen.insert(functor).second)
            derived.push_back(predicate);
    };
    std::ranges::for_each(called, reach);
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
    for (std::size_t index = 0; index < derived.size(); ++index) {
        for (const HornClause& clause : derived[index]->clauses)
            std::ranges::for_each(clause.calls, reach);
    }
    return derived;
}

} // namespace gramwright::constraints
