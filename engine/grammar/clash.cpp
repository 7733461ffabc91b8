#include "engine/grammar/clash.h"

#include "engine/grammar/compiler.h"
#include "engine/machine/snapshot.h"
#include "engine/print/term_text.h"
#include "engine/text/scoped_value.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <unordered_set>

namespace gramwright {

namespace {

/// Notes each clash as it happens, for afterwards the values are gone.
class ClashWatch {
public:
    ClashWatch(Machine& machine, std::span<const Cell> roots)
        : m_machine(machine),
          m_roots(roots),
          m_hook(machine.store().onClash, [this](Value a, Value b) { note(a, b); }) {}

    const Clash& last() const { return m_last; }

private:
    void note(Value a, Value b) {
        m_last = {.first = sketchOf(a), .second = sketchOf(b)};
        for (const Value side : {a, b}) {
            for (std::uint32_t index = 0; index < m_roots.size(); ++index) {
                if (const auto path = pathTo(m_machine.store(), m_roots[index], side.at)) {
                    m_last.argument = index;
                    for (const Symbol feature : *path)
                        m_last.path.emplace_back(m_machine.symbols().name(feature));
                    return;
                }
            }
        }
    }

    std::string sketchOf(Value value) {
        return sketch(m_machine, value.at == 0 ? value.cell : value.handle());
    }

    Machine& m_machine;
    std::span<const Cell> m_roots;
    Clash m_last;
    ScopedValue<decltype(Store::onClash)> m_hook;
};

} // namespace

std::string Clash::text() const {
    if (first.empty())
        return "an inequation or a goal in it fails";
    return fmt::format("'{}' clashes with '{}'{}{}", first, second, path.empty() ? "" : " at ",
                       fmt::join(path, ":"));
}

std::vector<Clash> unifyPastClashes(Machine& machine, Cell a, Cell b) {
    Store& store = machine.store();
    std::vector<Clash> clashes;
    const std::array roots{a, b};
    const ClashWatch watch(machine, roots);
    const ScopedValue<decltype(Store::relaxes)> goingOn(store.relaxes, [&](Value first,
                                                                           Value second) {
        Clash& clash = clashes.emplace_back(watch.last());
        if (second.at != 0 && second.at < first.at)
            std::swap(clash.first, clash.second);
        if (second.at == 0 && second.cell.is(Tag::Lazy)) // It is a type, which will be added again.
            store.heap().set(first.at, store.newNode());
        return true;
    });
    store.unify(a, b);
    store.dropPending();
    return clashes;
}

std::optional<Clash> findClash(Machine& machine, const ClauseForm& clause, bool withoutGoals) {
    const Routine routine(clause, machine.program().types(),
                          {.inWrittenOrder = true, .withoutGoals = withoutGoals});
    const Store::Trial trial(machine.store());
    std::vector<Cell> roots(clause.arguments.size());
    std::ranges::generate(roots, [&] { return machine.store().newNode(); });

    ClashWatch watch(machine, roots);
    Query query(machine, routine.procedure(), roots);
    if (query.next())
        return std::nullopt;
    Clash clash = watch.last();
    clash.span = machine.lastFailure();
    return clash;
}

std::optional<Symbol> featureOfPart(const Store& store, Value value, std::uint32_t part) {
    const Signature& signature = store.signature();
    if (value.cell.is(Tag::Node))
        return signature.feature(signature.type(value.cell.type()).features[part].feature).name;
    if (value.cell.is(Tag::Record) && part > 0 && part % 2 == 0)
        return store.heap()[value.at + static_cast<Address>(part)].symbol();
    return std::nullopt;
}

std::vector<WayStep> wayTo(const Store& store, Cell from, Address target) {
    struct Step {
        Cell cell;
        std::optional<Symbol> feature;
        std::size_t previous = 0;
    };
    std::vector<Step> steps{{from}};
    std::unordered_set<Address> seen;
    for (std::size_t index = 0; index < steps.size() && target != 0; ++index) {
        const Value value = store.deref(steps[index].cell);
        if (value.at == target) {
            std::vector<WayStep> way{{value, steps[index].feature}};
            for (std::size_t step = index; step != 0;) {
                step = steps[step].previous;
                way.push_back({store.deref(steps[step].cell), steps[step].feature});
            }
            std::ranges::reverse(way);
            return way;
        }
        const Store::Parts parts = store.partsOf(value);
        if (parts.count == 0 || !seen.insert(parts.first).second)
            continue;
        for (std::uint32_t part = 0; part < parts.count; ++part)
            steps.push_back({Cell::ref(parts.first + static_cast<Address>(part)),
                             featureOfPart(store, value, part), index});
    }
    return {};
}

std::optional<std::vector<Symbol>> pathTo(const Store& store, Cell from, Address target) {
    const std::vector<WayStep> way = wayTo(store, from, target);
    if (way.empty())
        return std::nullopt;
    std::vector<Symbol> path;
    for (const WayStep& step : way) {
        if (step.feature)
            path.push_back(*step.feature);
    }
    return path;
}

std::string sketch(Machine& machine, Cell value) {
    constexpr std::size_t longest = 60;
    const Cell cell = machine.store().deref(value).cell;
    if (cell.isTyped())
        return std::string(
            machine.symbols().name(machine.store().signature().type(cell.type()).name));
    if (cell.is(Tag::Variable))
        return "_";
    const Structure structure = snapshot(machine, value);
    std::string text = cell.is(Tag::Wrapped) ? fmt::format("{} ", Structure::wrapperName) : "";
    text += termText(structure, structure.roots[0].node, {}, {.enough = 4 * longest});
    const std::vector<std::string_view> letters = splitCodePoints(text);
    if (letters.size() <= longest)
        return text;
    return fmt::format("{}...", fmt::join(std::span(letters).first(longest), ""));
}

} // namespace gramwright
