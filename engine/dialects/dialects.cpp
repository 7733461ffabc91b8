#include "engine/dialects/dialects.h"

#include "engine/dialects/ale/ale_grammar.h"
#include "engine/dialects/ale/roles.h"
#include "engine/dialects/cup/cup_grammar.h"
#include "engine/dialects/cup/roles.h"
#include "engine/dialects/dialect_traits.h"
#include "engine/dialects/gulp/gulp_grammar.h"
#include "engine/dialects/gulp/roles.h"
#include "engine/dialects/patr/detection.h"
#include "engine/dialects/patr/patr_grammar.h"
#include "engine/dialects/patr/roles.h"
#include "engine/dialects/trale/trale_grammar.h"
#include "engine/dialects/ud/roles.h"
#include "engine/dialects/ud/ud_grammar.h"
#include "engine/text/encoding.h"

#include <algorithm>
#include <array>

namespace gramwright {

namespace {

template <typename Compiled>
std::shared_ptr<CompiledGrammar> make() {
    return std::make_shared<Compiled>();
}

constexpr auto all = std::to_array<Dialect>({
    {"ale", make<ale::AleGrammar>, ale::evidence, ale::roles},
    {"trale", make<trale::TraleGrammar>, trale::evidence, ale::roles},
    {"cup", make<cup::CupGrammar>, cup::evidence, cup::roles},
    {"patr", make<patr::PatrGrammar>, patr::evidence, patr::roles},
    {"gulp", make<gulp::GulpGrammar>, gulp::evidence, gulp::roles},
    {"ud", make<ud::UdGrammar>, ud::evidence, ud::roles},
});

/// In the same order.
constexpr auto traits = std::to_array<DialectTraits>({
    {.title = "ALE"},
    {.title = "TRALE"},
    {.title = "cu-Prolog", .expandsConstraints = true},
    {.title = "PATR-II"},
    {.title = "GULP"},
    {.title = "UD", .expandsConstraints = true},
});
static_assert(traits.size() == all.size());

} // namespace

DialectTraits traitsOfDialect(std::string_view name) {
    const Dialect* const dialect = dialectNamed(name);
    return dialect == nullptr ? DialectTraits()
                              : traits.at(static_cast<std::size_t>(dialect - all.data()));
}

GrammarFile peekAt(const std::filesystem::path& file, const UnsavedTexts& unsavedText,
                   const Limits& limits) {
    if (const std::string* const text = unsavedTextOf(file, unsavedText))
        return {file, *text};
    try {
        return {file, readGrammarFile(file, limits)};
    } catch (const FileError&) { // Loading the file will report it.
        return {file, {}};
    }
}

std::span<const Dialect> dialects() {
    return all;
}

const Dialect* dialectNamed(std::string_view name) {
    const auto* const found = std::ranges::find(all, name, &Dialect::name);
    return found == all.end() ? nullptr : found;
}

const Dialect& detectDialect(std::span<const GrammarFile> files) {
    const Dialect* best = all.data();
    Evidence strongest = Evidence::None;
    for (const Dialect& dialect : all) {
        for (const GrammarFile& file : files) {
            if (const Evidence evidence = dialect.evidence(file); evidence > strongest) {
                best = &dialect;
                strongest = evidence;
            }
            if (strongest == Evidence::Certain)
                return *best;
        }
    }
    return *best;
}

} // namespace gramwright
