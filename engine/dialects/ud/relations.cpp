#include "engine/dialects/ud/relations.h"

#include <numeric>

namespace gramwright::ud {

namespace {

using Graph = std::vector<std::vector<std::size_t>>;

/// Appends what a node leads to and is not yet seen, each after all that it leads to.
void addInPostorder(const Graph& graph, std::size_t start, std::vector<bool>& isSeen,
                    std::vector<std::size_t>& order) {
    std::vector<std::pair<std::size_t, std::size_t>> path;
    const auto reach = [&](std::size_t node) {
        if (!isSeen[node])
            path.emplace_back(node, 0);
        isSeen[node] = true;
    };
    for (reach(start); !path.empty();) {
        auto& [node, followed] = path.back();
        if (followed < graph[node].size()) {
            reach(graph[node][followed++]);
        } else {
            order.push_back(node);
            path.pop_back();
        }
    }
}

bool mayChooseOrWait(const Item& clause, const Term& term) {
    if (term.kind != Term::Kind::Path)
        return term.kind >= Term::Kind::Choice;
    return std::any_of(term.parts.begin() + 1, term.parts.end(), [&](TermId step) {
        return clause.terms[step].kind != Term::Kind::OneOf || clause.terms[step].names.size() > 1;
    });
}

/// Which relation calls which. Relations go by their numbers.
class CallGraph {
public:
    explicit CallGraph(std::span<const Item> items) {
        for (const Item& item : items) {
            if (item.kind != Item::Kind::Clause || item.isFaulty)
                continue;
            const auto [known, isNew] = m_numbers.emplace(functorOf(item), m_clauses.size());
            if (isNew)
                m_clauses.emplace_back();
            m_clauses[known->second].push_back(&item);
        }
        m_callees.resize(size());
        m_callers.resize(size());
        for (std::size_t caller = 0; caller < size(); ++caller) {
            for (const Item* clause : m_clauses[caller]) {
                for (const std::size_t callee : calleesOf(*clause)) {
                    m_callees[caller].push_back(callee);
                    m_callers[callee].push_back(caller);
                }
            }
        }
        findCycles();
    }

    std::size_t size() const { return m_clauses.size(); }
    const std::vector<const Item*>& clauses(std::size_t relation) const {
        return m_clauses[relation];
    }

    bool isRecursive(const Item& clause) const {
        const std::size_t own = m_components[m_numbers.at(functorOf(clause))];
        return std::ranges::any_of(calleesOf(clause),
                                   [&](std::size_t callee) { return m_components[callee] == own; });
    }

    /// By relation: whether it, or one that it leads to, has a clause that passes the test.
    std::vector<bool> leadsTo(const std::function<bool(const Item&)>& test) const {
        std::vector<bool> isSeen(size());
        std::vector<std::size_t> unused;
        for (std::size_t relation = 0; relation < size(); ++relation) {
            if (std::ranges::any_of(m_clauses[relation],
                                    [&](const Item* each) { return test(*each); }))
                addInPostorder(m_callers, relation, isSeen, unused);
        }
        return isSeen;
    }

private:
    std::vector<std::size_t> calleesOf(const Item& clause) const {
        std::vector<std::size_t> callees;
        for (const Constraint& constraint : clause.body) {
            if (constraint.kind != Constraint::Kind::Call)
                continue;
            if (const auto found = m_numbers.find(functorOf(constraint)); found != m_numbers.end())
                callees.push_back(found->second);
        }
        return callees;
    }

    /// Kosaraju's algorithm for strongly connected components.
    void findCycles() {
        std::vector<bool> isSeen(size());
        std::vector<std::size_t> order;
        for (std::size_t relation = 0; relation < size(); ++relation)
            addInPostorder(m_callees, relation, isSeen, order);
        isSeen.assign(size(), false);
        m_components.resize(size());
        for (; !order.empty(); order.pop_back()) {
            std::vector<std::size_t> members;
            addInPostorder(m_callers, order.back(), isSeen, members);
            for (const std::size_t member : members)
                m_components[member] = order.back();
        }
    }

    std::map<Functor, std::size_t> m_numbers;
    std::vector<std::vector<const Item*>> m_clauses;
    Graph m_callees;
    Graph m_callers;
    std::vector<std::size_t> m_components;
};

/// The places where every recursive clause's head shows a list or a tree. Nothing if there is no
/// such clause.
std::optional<std::vector<std::uint32_t>> guardsOf(const CallGraph& graph, std::size_t relation) {
    std::optional<std::vector<std::uint32_t>> guards;
    for (const Item* clause : graph.clauses(relation)) {
        if (!graph.isRecursive(*clause))
            continue;
        if (!guards) {
            guards.emplace(clause->head.size());
            std::iota(guards->begin(), guards->end(), 0);
        }
        std::erase_if(*guards, [&](std::uint32_t place) {
            const Term::Kind kind = clause->terms[clause->head[place]].kind;
            return kind != Term::Kind::List && kind != Term::Kind::Tree;
        });
    }
    return guards;
}

} // namespace

Functor functorOf(const Item& clause) {
    return {clause.name.symbol, static_cast<std::uint32_t>(clause.head.size())};
}

Functor functorOf(const Constraint& call) {
    return {call.name.symbol, static_cast<std::uint32_t>(call.terms.size())};
}

Relations declareRelations(std::span<const Item> items, Program& program) {
    const CallGraph graph(items);
    const std::vector<bool> takesDescribed = graph.leadsTo([](const Item& clause) {
        return std::ranges::count(clause.terms, Term::Kind::Described, &Term::kind) > 0;
    });
    std::map<Functor, std::size_t> clauseCounts;
    const std::vector<bool> isMoreThanEquations = graph.leadsTo([&](const Item& clause) {
        return ++clauseCounts[functorOf(clause)] > 1 || graph.isRecursive(clause) ||
               std::ranges::any_of(clause.terms,
                                   [&](const Term& term) { return mayChooseOrWait(clause, term); });
    });

    Relations relations;
    for (std::size_t number = 0; number < graph.size(); ++number) {
        const Functor functor = functorOf(*graph.clauses(number).front());
        const std::uint32_t arity = functor.arity + (takesDescribed[number] ? 1 : 0);
        Relation& relation = relations[functor];
        relation = {.clauses = program.addAnonymous({functor.name, arity}, Space::Relation),
                    .takesDescribed = takesDescribed[number],
                    .isTemplate = !isMoreThanEquations[number]};
        if (std::optional<std::vector<std::uint32_t>> guards = guardsOf(graph, number)) {
            relation.gate = program.addAnonymous({functor.name, arity});
            relation.guards = *std::move(guards);
        }
    }
    return relations;
}

} // namespace gramwright::ud
