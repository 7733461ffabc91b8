#include "engine/dialects/patr/generation.h"

#include "engine/generator/generation_guide.h"
#include "engine/machine/open_values.h"
#include "engine/runtime/chart_parse.h"
#include "engine/text/unicode.h"

namespace gramwright::patr {

namespace {

/// What PATR-II grammars call the feature that holds a meaning.
constexpr auto meaningFeatures = std::to_array<std::string_view>(
    {"sem", "semantics", "trans", "content", "cont", "meaning", "lf"});

/// The shortest path in a structure that ends in one of those.
std::optional<std::vector<Symbol>> likelyMeaningPath(Machine& machine, Cell structure) {
    struct Place {
        Cell value;
        Symbol feature{};
        std::size_t holder = 0;
    };
    std::vector<Place> places{{structure}};
    std::unordered_set<Address> seen;
    for (std::size_t next = 0; next < places.size(); ++next) {
        if (next > 0 && std::ranges::count(meaningFeatures, lowerCased(machine.symbols().name(
                                                                places[next].feature))) > 0) {
            std::vector<Symbol> path;
            for (std::size_t place = next; place > 0; place = places[place].holder)
                path.insert(path.begin(), places[place].feature);
            return path;
        }
        const Value value = machine.store().deref(places[next].value);
        if (!value.cell.is(Tag::Record) || !seen.insert(value.at).second)
            continue;
        for (const Attribute& each : attributesOf(machine.store().heap(), value))
            places.push_back({each.value, each.name, next});
    }
    return std::nullopt;
}

bool hasPath(const Store& store, Cell structure, std::span<const Symbol> path) {
    return std::ranges::all_of(path, [&](Symbol feature) {
        const Value value = store.deref(structure);
        structure =
            Cell::ref(value.cell.is(Tag::Record) ? findAttribute(store.heap(), value, feature) : 0);
        return structure.address() != 0;
    });
}

class PatrGuide final : public GenerationGuide {
public:
    explicit PatrGuide(const PatrGrammar& compiled) : m_declared(compiled.semanticsPath) {}

    std::optional<std::vector<Symbol>> semanticsPath(Machine& machine, Cell input) const override {
        if (!m_declared)
            return likelyMeaningPath(machine, input);
        return hasPath(machine.store(), input, *m_declared) ? m_declared : std::nullopt;
    }

private:
    const std::optional<std::vector<Symbol>>& m_declared;
};

} // namespace

void PatrStrategy::generate(Solver& solver) const {
    generateFrom(m_compiled, solver,
                 m_compiled.readDescription(solver.run(), solver.request().input));
}

void generateFrom(const PatrGrammar& compiled, Solver& solver, const ClauseForm& description) {
    generateWithChart(solver, PatrGuide(compiled), description,
                      readRoot(solver.run(), solver.request()));
}

} // namespace gramwright::patr
