// Taking a grammar, or one part of it, from a file.

#include "engine/dialects/patr/commands/commands.h"

namespace gramwright::patr {

namespace {

namespace fs = std::filesystem;

/// The file that the argument names, spelt as the grammar has it if it is one of the grammar's.
fs::path namedFile(TopLevel& topLevel) {
    const fs::path file = topLevel.fileNamed(topLevel.machine().argument(0));
    const std::vector<fs::path>& known = topLevel.state().files;
    const auto same = std::ranges::find_if(known, std::bind_front(isSameFile, file));
    return same == known.end() ? file : *same;
}

void replacePart(TopLevel& topLevel, std::string_view part) {
    const fs::path file = namedFile(topLevel);
    ShellState& state = topLevel.state();
    for (const std::string_view each : {macrosPart, rulesPart, lexiconPart})
        state.parts.try_emplace(std::string(each), state.files);
    state.parts.find(part)->second = {file};

    if (std::ranges::count(state.files, file) == 0)
        state.files.push_back(file);
    std::erase_if(state.files, [&](const fs::path& old) {
        return std::ranges::none_of(state.parts, [&](const auto& each) {
            return std::ranges::count(each.second, old) > 0;
        });
    });
    topLevel.recompileLater();
}

} // namespace

void defineCompiling(Commands& commands) {
    TopLevel& top = commands.topLevel;
    top.defineAction({"new_grammar", 1, "new_grammar(File)", "compile another grammar"}, [&top] {
        top.state().files = {namedFile(top)};
        top.state().parts.clear();
        top.recompileLater();
    });
    top.defineAction({"new_lex", 1, "new_lex(File)", "take the lexicon from a file"},
                     [&top] { replacePart(top, lexiconPart); });
    top.defineAction({"new_rules", 1, "new_rules(File)", "take the rules from a file"},
                     [&top] { replacePart(top, rulesPart); });
    top.defineAction({"new_macros", 1, "new_macros(File)", "take the macros from a file"},
                     [&top] { replacePart(top, macrosPart); });
    top.defineAction({"compile_gram", 0, "compile_gram", "compile the grammar's files again"},
                     TopLevel::recompile);
}

} // namespace gramwright::patr
