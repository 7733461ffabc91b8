#include "engine/dialects/trale/settings.h"

#include "engine/dialects/ale/test_items.h"

#include <fmt/format.h>

namespace gramwright::trale {

namespace {

constexpr auto rootFacts = std::to_array<std::pair<std::string_view, char>>(
    {{"root_symbol", 0}, {"decl_symbol", '.'}, {"que_symbol", '?'}, {"imp_symbol", '!'}});

/// Each is an atom, with a star before a sentence that is bad.
void addExamples(const Syntax& list, TraleGrammar& compiled) {
    for (const Syntax* const item : listItems(list).value_or(std::vector<const Syntax*>())) {
        const std::string_view text =
            item->isAtom() ? compiled.grammar.program.symbols().name(item->name()) : "";
        if (const std::size_t start = text.find_first_not_of(" *"); start != std::string_view::npos)
            compiled.annotations.examples.push_back(
                {.sentence = std::string(text.substr(start)),
                 .grammatical = text.find('*') > start,
                 .location = compiled.grammar.sources.locate(item->span())});
    }
}

} // namespace

Settings::Settings(Loader& loader) : m_loader(loader) {
    const auto claim = [&](std::string_view name, std::uint32_t arity) {
        m_claims[{name, arity}] = loader.claim(name, arity);
    };
    for (const std::string_view name : {"hidden_feat", "examples", ">>>", "<<<"})
        claim(name, 1);
    for (const auto& [name, mark] : rootFacts)
        claim(name, 1);
    claim("<<<", 2);
    claim("t", 5);
}

void Settings::read(TraleGrammar& compiled, Diagnostics& diagnostics) const {
    const Grammar& grammar = compiled.grammar;
    for (const Statement& fact : facts("hidden_feat", 1)) {
        if (fact.term[0].isAtom())
            compiled.annotations.hidden.features.emplace(
                grammar.program.symbols().name(fact.term[0].name()));
    }
    compiled.annotations.hidden.featureOrder = featureOrder(grammar.program, diagnostics);
    for (const auto& [name, mark] : rootFacts) {
        for (const Statement& fact : facts(name, 1)) {
            if (fact.term[0].span() != fact.term.span()) // A computed one has no text.
                compiled.annotations.roots.emplace(mark, fact.term[0].span());
        }
    }
    for (const Statement& fact : facts("examples", 1))
        addExamples(fact.term[0], compiled);
    for (const Statement& fact : facts("t", 5)) {
        if (!ale::testItemOf(fact.term, grammar.program.symbols(), grammar.sources))
            diagnostics.warning(fact.term.span(), "a test item must be written out, with its "
                                                  "sentence in double quotes");
    }
}

/// `>>> f` puts a feature first, `<<< f` puts it last, and `f <<< g` puts f before g. The order is
/// otherwise alphabetical.
std::vector<std::string> Settings::featureOrder(const Program& program,
                                                Diagnostics& diagnostics) const {
    const Signature& signature = program.signature();
    const auto featureOf = [&](const Syntax& name) {
        return name.isAtom() ? signature.findFeature(name.name()) : std::nullopt;
    };
    std::vector<int> ranks(signature.featureCount());
    std::vector<std::vector<std::pair<FeatureId, Span>>> followers(ranks.size());
    std::vector<std::size_t> waitsFor(ranks.size());
    bool isOrdered = false;
    for (const auto& [name, rank] : {std::pair(">>>", -1), std::pair("<<<", 1)}) {
        for (const Statement& fact : facts(name, 1)) {
            if (const std::optional<FeatureId> feature = featureOf(fact.term[0])) {
                ranks[*feature] = rank;
                isOrdered = true;
            }
        }
    }
    for (const Statement& fact : facts("<<<", 2)) {
        const std::optional<FeatureId> first = featureOf(fact.term[0]);
        const std::optional<FeatureId> second = featureOf(fact.term[1]);
        if (first && second) {
            followers[*first].emplace_back(*second, fact.term.span());
            ++waitsFor[*second];
            isOrdered = true;
        }
    }

    std::set<std::pair<int, FeatureId>> ready;
    for (FeatureId feature = 0; isOrdered && feature < ranks.size(); ++feature) {
        if (waitsFor[feature] == 0)
            ready.emplace(ranks[feature], feature);
    }
    std::vector<std::string> order;
    while (!ready.empty()) {
        const FeatureId feature = ready.extract(ready.begin()).value().second;
        order.emplace_back(program.symbols().name(signature.feature(feature).name));
        for (const auto& [follower, place] : std::exchange(followers[feature], {})) {
            if (--waitsFor[follower] == 0)
                ready.emplace(ranks[follower], follower);
        }
    }
    const auto unplaced =
        std::ranges::find_if(followers, [](const auto& each) { return !each.empty(); });
    if (unplaced != followers.end())
        diagnostics.warning(unplaced->front().second,
                            "the order of features runs in a circle, so these are shown last");
    return order;
}

} // namespace gramwright::trale
