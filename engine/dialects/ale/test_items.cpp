#include "engine/dialects/ale/test_items.h"

#include "engine/suites/test_facts.h"
#include "engine/text/unicode.h"

#include <utility>

namespace gramwright::ale {

std::optional<SuiteItem> testItemOf(const Syntax& fact, const SymbolTable& symbols,
                                    const Sources& sources) {
    if (!fact.isCallable())
        return std::nullopt;
    if (symbols.name(fact.name()) == "test_sent")
        return itemOfTestFact(fact, symbols, sources);
    if (symbols.name(fact.name()) != "t" || (fact.arity() != 3 && fact.arity() != 5))
        return std::nullopt;

    const std::optional<std::vector<const Syntax*>> codes = listItems(fact[1]);
    const auto isCode = [](const Syntax* term) {
        return term->kind() == Syntax::Kind::Integer &&
               std::in_range<std::uint16_t>(term->integer());
    };
    const bool hasRoot = fact.arity() == 5;
    const Syntax& readings = fact[hasRoot ? 3 : 2];
    const bool isCounted = readings.kind() == Syntax::Kind::Integer;
    // A computed item has no text of its own, and t/3 may well be a predicate like any other.
    if (!codes || !std::ranges::all_of(*codes, isCode) || fact[2].span() == fact.span() ||
        (!hasRoot &&
         !(sources.text(fact[1].span()).starts_with('"') && (isCounted || readings.isVariable()))))
        return std::nullopt;

    SuiteItem test{.root = std::string(hasRoot ? sources.text(fact[2].span()) : ""),
                   .location = sources.locate(fact.span())};
    for (const Syntax* code : *codes)
        appendCodePoint(test.sentence, static_cast<char32_t>(code->integer()));
    if (isCounted) {
        test.grammatical = readings.integer() > 0;
        test.readings =
            test.grammatical ? std::optional(std::to_string(readings.integer())) : std::nullopt;
    }
    return test;
}

} // namespace gramwright::ale
