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

/// The names of the files that a clause's body compiles.
std::vector<std::string_view> compiledFiles(const Syntax& clause, const SymbolTable& symbols) {
    std::vector<std::string_view> files;
    for (const Syntax* goal : operandsOf(","_sym, clause[1])) {
        if (goal->arity() == 1 && (*goal)[0].isAtom() &&
            (symbols.name(goal->name()) == "compile_gram" ||
             std::ranges::count(partCompilers, symbols.name(goal->name())) > 0))
            files.push_back(symbols.name((*goal)[0].name()));
    }
    return files;
}

} // namespace

std::optional<Statement> loadingClause(std::span<const Statement> statements,
                                       const SymbolTable& symbols) {
    const auto loads = [&](const Statement& each) {
        return each.term.is(":-"_sym, 2) && each.term[0].isAtom() &&
               !compiledFiles(each.term, symbols).empty();
    };
    if (std::ranges::count_if(statements, loads) != 1)
        return std::nullopt;
    return *std::ranges::find_if(statements, loads);
}

void loadFilesOf(const Statement& loadingClause, Loader& loader, const Grammar& grammar) {
    const std::filesystem::path folder =
        std::filesystem::path(grammar.sources.name(loadingClause.term.span().file)).parent_path();
    for (const std::string_view name :
         compiledFiles(loadingClause.term, grammar.program.symbols())) {
        const std::filesystem::path withEnding = (folder / name) += ".pl";
        loader.load(loader.exists(withEnding) ? withEnding : folder / name);
    }
}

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
    loader.defineDirective("compile_gram", 0, idle);
    for (const std::string_view name : partCompilers) {
        loader.defineDirective(name, 0, idle);
        loader.defineLoadingDirective(name, 1);
    }
}

} // namespace gramwright::ale
