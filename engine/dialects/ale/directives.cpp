#include "engine/dialects/ale/directives.h"

#include "engine/dialects/ale/vocabulary.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/terms.h"

namespace gramwright::ale {

namespace {

Native settingNumber(std::uint32_t& setting) {
    return [&setting](Machine& machine) {
        const std::int64_t value = integerOf(machine, machine.argument(0));
        if (!std::in_range<std::uint16_t>(value))
            raiseDomainError(machine, "number_from_0_to_65535", machine.argument(0));
        setting = static_cast<std::uint32_t>(value);
        return true;
    };
}

Native settingSwitch(bool& setting, bool value) {
    return [&setting, value](Machine&) {
        setting = value;
        return true;
    };
}

Native hiding(std::set<std::string, std::less<>>& names) {
    return [&names](Machine& machine) {
        names.insert(atomicText(machine, machine.argument(0)));
        return true;
    };
}

} // namespace

void defineDirectives(Loader& loader, FrontEnd& compiled) {
    Grammar& grammar = compiled.grammar;
    loader.defineDirective("lex_rule_depth", 1, settingNumber(compiled.lexicon.ruleDepth));
    loader.defineDirective("chain_length", 1, settingNumber(grammar.chainLength));
    loader.defineDirective("subtest", 0, settingSwitch(grammar.checksSubsumption, true));
    loader.defineDirective("nosubtest", 0, settingSwitch(grammar.checksSubsumption, false));
    loader.defineDirective("no_write_feat", 1, hiding(compiled.annotations.hidden.features));
    loader.defineDirective("no_write_type", 1, hiding(compiled.annotations.hidden.types));
    loader.defineLoadingDirective("compile_gram", 1);
    loader.treatAsBuiltIn(isAleItself);

    // These choose among ways of working, where we have only one.
    const Native idle = [](Machine&) { return true; };
    for (const auto* name : {"parse", "generate", "parse_and_gen", "lex_compile", "lex_consult",
                             "adderrs", "noadderrs", "nointerp", "write_types", "write_feats"})
        loader.defineDirective(name, 0, idle);
    loader.defineDirective("ale_flag", 3, idle);
}

} // namespace gramwright::ale
