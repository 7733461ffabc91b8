// A condition is multiplied out into alternatives, each a row of simple tests. An alternative that
// is still open stops at the first value that is not specific enough, and only that value's root
// need be watched: when it changes, the whole is tested again.

#include "engine/dialects/trale/condition.h"

namespace gramwright::trale {

using Kind = Form::Kind;

Condition::Condition(const Form& form, std::span<const std::uint32_t> variables,
                     const Signature& signature) {
    constexpr std::size_t mostAlternatives = 1024;
    struct Unfinished {
        Alternative alternative;
        std::vector<std::pair<const Form*, std::uint32_t>> waiting;
    };
    const auto placeOf = [&](const Form& variable) {
        return static_cast<std::uint32_t>(std::ranges::find(variables, variable.id) -
                                          variables.begin());
    };

    std::vector<Unfinished> unfinished(1);
    unfinished[0].alternative.placeCount = static_cast<std::uint32_t>(variables.size());
    unfinished[0].waiting.emplace_back(&form, 0);
    for (std::size_t made = 1; !unfinished.empty();) {
        auto& [alternative, waiting] = unfinished.back();
        if (waiting.empty()) {
            m_alternatives.push_back(std::move(alternative));
            unfinished.pop_back();
            continue;
        }
        const Form& next = *waiting.back().first;
        const std::uint32_t place = waiting.back().second;
        waiting.pop_back();
        switch (next.kind) {
        case Kind::All:
        case Kind::Macro:
        case Kind::Step:
            for (auto part = next.parts.rbegin(); part != next.parts.rend(); ++part)
                waiting.emplace_back(&*part, place);
            break;
        case Kind::Any: {
            made += next.parts.size();
            if (made > mostAlternatives)
                throw Untestable("it has too many alternatives");
            const Unfinished shared = std::move(unfinished.back());
            unfinished.pop_back();
            for (auto part = next.parts.rbegin(); part != next.parts.rend(); ++part)
                unfinished.emplace_back(shared).waiting.emplace_back(&*part, place);
            break;
        }
        case Kind::Describe:
            if (next.parts[0].kind != Kind::Variable)
                throw Untestable("a variable must stand before '='");
            for (const Form& part : next.parts.subspan(1))
                waiting.emplace_back(&part, placeOf(next.parts[0]));
            break;
        case Kind::Feature:
        case Kind::Wrapped:
            alternative.steps.push_back(
                {Kind::Type, place,
                 next.kind == Kind::Wrapped ? wrappedType : signature.feature(next.id).introducer});
            [[fallthrough]];
        case Kind::Type:
        case Kind::Variable:
        case Kind::Constant:
        case Kind::Compound:
            alternative.steps.push_back({next.kind, place,
                                         next.kind == Kind::Variable ? placeOf(next) : next.id,
                                         alternative.placeCount, next.constant});
            for (auto index = static_cast<std::uint32_t>(next.parts.size()); index-- > 0;)
                waiting.emplace_back(&next.parts[index], alternative.placeCount + index);
            alternative.placeCount += static_cast<std::uint32_t>(next.parts.size());
            break;
        default:
            throw Untestable("it may hold only types, features, variables, paths and atoms");
        }
    }
}

/// One test of one alternative.
class Condition::Attempt {
public:
    Attempt(Store& store, std::span<const Cell> variables, Roots& roots)
        : m_store(store), m_variables(variables), m_roots(roots), m_places(roots.get_allocator()) {}

    bool holds(const Alternative& alternative) {
        m_places.resize(alternative.placeCount);
        copyFew(m_variables, m_places.data());
        return std::ranges::all_of(alternative.steps,
                                   [this](const Step& step) { return passes(step); });
    }

    void bindVariables() {
        for (std::size_t index = 0; index < m_variables.size(); ++index) {
            if (m_variables[index] != m_places[index])
                m_store.unify(m_variables[index], m_places[index]);
        }
    }

private:
    bool passes(const Step& step) {
        const Signature& signature = m_store.signature();
        const Value value = m_store.deref(m_places[step.place]);
        const TypeId type = Store::typeOf(value.cell);
        switch (step.kind) {
        case Kind::Type: {
            const TypeId joined = type == noType ? noType : signature.join(type, step.id);
            return joined != noType && (joined == type || waitFor(value));
        }
        case Kind::Feature:
            m_places[step.parts] = Cell::ref(m_store.expanded(value).at +
                                             static_cast<Address>(signature.offset(type, step.id)));
            return true;
        case Kind::Wrapped:
            m_places[step.parts] = Cell::ref(m_store.expanded(value).cell.address());
            return true;
        case Kind::Variable:
            return isVariable(step.id, value);
        default:
            return isTerm(step, value);
        }
    }

    /// A variable that nothing has given a value yet is the condition's own, and takes this one.
    bool isVariable(std::uint32_t place, Value value) {
        if (m_places[place] == m_variables[place] &&
            m_store.deref(m_places[place]).cell == Cell::variable()) {
            m_places[place] = value.handle();
            return true;
        }
        const std::optional<Store::Difference> difference =
            m_store.firstDifference(m_places[place], value.handle());
        if (difference) {
            waitFor(difference->left);
            waitFor(difference->right);
        }
        return !difference;
    }

    bool isTerm(const Step& step, Value value) {
        if (value.cell.is(Tag::Variable))
            return waitFor(value);
        if (!value.cell.is(Tag::Compound))
            return value.cell == step.constant;
        if (m_store.heap()[value.cell.address()] != step.constant)
            return false;
        for (std::uint32_t index = 0; index < step.constant.arity(); ++index)
            m_places[step.parts + index] = m_store.argument(value.cell, index);
        return true;
    }

    bool waitFor(Value value) {
        if (value.cell.isRoot())
            m_roots.push_back(value.at);
        return false;
    }

    Store& m_store;
    std::span<const Cell> m_variables;
    Roots& m_roots;
    std::pmr::vector<Cell> m_places;
};

bool Condition::test(Store& store, std::span<const Cell> variables, Roots& roots) const {
    Attempt attempt(store, variables, roots);
    if (std::ranges::any_of(m_alternatives,
                            [&](const Alternative& each) { return attempt.holds(each); })) {
        attempt.bindVariables();
        return true;
    }
    // A later alternative may have expanded a root that an earlier one waits for.
    for (Address& root : roots) {
        const Value value = store.deref(Cell::ref(root));
        root = value.cell.is(Tag::Wrapped) ? store.deref(Cell::ref(value.cell.address())).at
                                           : value.at;
    }
    std::ranges::sort(roots);
    roots.erase(std::ranges::unique(roots).begin(), roots.end());
    return false;
}

} // namespace gramwright::trale
