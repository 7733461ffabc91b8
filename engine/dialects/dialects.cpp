#include "engine/dialects/dialects.h"

#include "engine/dialects/ale/ale_grammar.h"
#include "engine/dialects/ale/commands/commands.h"
#include "engine/dialects/cup/cup_grammar.h"
#include "engine/dialects/gulp/gulp_grammar.h"
#include "engine/dialects/patr/commands/commands.h"
#include "engine/dialects/patr/patr_grammar.h"
#include "engine/dialects/trale/trale_grammar.h"
#include "engine/dialects/ud/ud_grammar.h"
#include "engine/text/encoding.h"

#include <algorithm>
#include <array>

namespace gramwright {

namespace {

template <typename Own>
std::shared_ptr<FrontEnd> make() {
    return std::make_shared<Own>();
}

/// A top level gets the commands of the row whose front end compiled its grammar.
template <typename Own, auto Make>
std::unique_ptr<CommandSet> commands(TopLevel& topLevel) {
    return Make(dynamic_cast<const Own&>(topLevel.run().frontEnd), topLevel);
}

constexpr auto all = std::to_array<Dialect>({
    {.name = "ale",
     .traits = {.title = "ALE",
                .tools = {.chart = true,
                          .lexicon = true,
                          .generator = true,
                          .types = true,
                          .recheck = true},
                .endings = ".pl .ale",
                .starter =
#include "engine/dialects/ale/starter.pl.inc"
     },
     .evidence = ale::evidence,
     .roles = ale::roles,
     .beforeDescription = "_ ---> ",
     .makeFrontEnd = make<ale::AleGrammar>,
     .makeCommands = commands<ale::AleGrammar, ale::makeCommands>},
    {.name = "trale",
     .traits = {.title = "TRALE",
                .tools = {.chart = true,
                          .lexicon = true,
                          .generator = true,
                          .types = true,
                          .recheck = true},
                .endings = ".pl",
                .starter =
#include "engine/dialects/trale/starter.pl.inc"
     },
     .evidence = trale::evidence,
     .roles = ale::roles,
     .beforeDescription = "_ ---> ",
     .makeFrontEnd = make<trale::TraleGrammar>,
     .makeCommands = commands<ale::AleGrammar, ale::makeCommands>},
    {.name = "cup",
     .traits = {.title = "cu-Prolog",
                .expandsConstraints = true,
                .tools = {},
                .endings = ".cup",
                .starter =
#include "engine/dialects/cup/starter.cup.inc"
     },
     .evidence = cup::evidence,
     .roles = cup::roles,
     .beforeDescription = ":- ",
     .makeFrontEnd = make<cup::CupGrammar>,
     .makeCommands = commands<cup::CupGrammar, cup::makeCommands>},
    {.name = "patr",
     .traits = {.title = "PATR-II",
                .tools = {.chart = true, .lexicon = true, .generator = true},
                .endings = ".patr .pl",
                .starter =
#include "engine/dialects/patr/starter.patr.inc"
     },
     .evidence = patr::evidence,
     .roles = patr::roles,
     .beforeDescription = "_ ---> ",
     .makeFrontEnd = make<patr::PatrGrammar>,
     .makeCommands = commands<patr::PatrGrammar, patr::makeCommands>},
    {.name = "gulp",
     .traits = {.title = "GULP",
                .tools = {.lexicon = true, .generator = true},
                .endings = ".glp .gulp .pl",
                .starter =
#include "engine/dialects/gulp/starter.glp.inc"
     },
     .evidence = gulp::evidence,
     .roles = gulp::roles,
     .beforeDescription = "_ --> ",
     .makeFrontEnd = make<gulp::GulpGrammar>,
     .makeCommands = commands<gulp::GulpGrammar, gulp::makeCommands>},
    {.name = "ud",
     .traits = {.title = "UD",
                .expandsConstraints = true,
                .tools = {.chart = true, .lexicon = true, .generator = true, .depthBound = true},
                .endings = ".ud",
                .starter =
#include "engine/dialects/ud/starter.ud.inc"
     },
     .evidence = ud::evidence,
     .roles = ud::roles,
     .beforeDescription = "",
     .makeFrontEnd = make<ud::UdGrammar>,
     .makeCommands = commands<ud::UdGrammar, ud::makeCommands>},
});

} // namespace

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
