// Compiling a whole grammar takes a moment, so each of ALE's commands for a part of one does that.

#include "engine/dialects/ale/commands/commands.h"
#include "engine/dialects/ale/directives.h"
#include "engine/prolog/terms.h"

namespace gramwright::ale {

namespace {

/// Adds the files that a name, or a list of names, stands for.
void addFiles(TopLevel& topLevel, Cell names, std::vector<std::filesystem::path>& files) {
    for (const Cell name : oneOrMany(topLevel.machine().store(), names)) {
        const std::filesystem::path file = topLevel.fileNamed(name);
        if (std::ranges::none_of(files, std::bind_front(isSameFile, file)))
            files.push_back(file);
    }
}

void compileWith(TopLevel& topLevel, Cell names, std::vector<std::filesystem::path> files) {
    addFiles(topLevel, names, files);
    topLevel.state().files = std::move(files);
    topLevel.recompileLater();
}

void defineAdvice(Commands& commands) {
    const auto advise = [&](std::initializer_list<TopLevel::Command> group,
                            std::string_view advice) {
        for (const TopLevel::Command& command : group)
            commands.topLevel.defineAction(command,
                                           [&commands, advice] { commands.dialogue.say(advice); });
    };
    advise({{"parse", 0}, {"generate", 0}, {"parse_and_gen", 0}},
           "There is nothing to choose: every compiled grammar both parses and generates.");
    advise(
        {{"lex_compile", 0}, {"lex_consult", 0}},
        "There is nothing to choose: the lexicon is always compiled, and can always be updated.");
    advise({{"save_program", 1}, {"qsave_program", 1}, {"save", 1}},
           "Nothing is saved. Compiling takes a moment, so open the grammar again; a .gramwright "
           "project file keeps its settings.");
    advise({{"adderrs", 0}, {"noadderrs", 0}},
           "There is nothing to choose: a clash is reported only where it leaves a description "
           "without any satisfier.");
    advise({{"emacs", 0}, {"noemacs", 0}},
           "Emacs is not needed: open the grammar in the Gramwright IDE.");
    advise(
        {{"lex_rule_depth", 1}, {"chain_length", 1}},
        "Nothing has changed. Put this in the grammar, after ':-', and then type 'compile_gram.'");
}

} // namespace

void defineCompiling(Commands& commands) {
    TopLevel& top = commands.topLevel;
    top.defineAction({"compile_gram", 0, "compile_gram", "compile the grammar's files again"},
                     TopLevel::recompile);
    const auto compileAnother = [&top] {
        compileWith(top, top.machine().argument(0), {});
        TopLevel::recompile();
    };
    top.defineAction({"compile_gram", 1, "compile_gram(File)", "compile another grammar"},
                     compileAnother);
    // Every grammar is ready for the debugger.
    top.defineAction({"dcompile_gram", 0}, TopLevel::recompile);
    top.defineAction({"dcompile_gram", 1}, compileAnother);

    const auto withFurtherFiles = [&commands, &top] {
        if (top.machine().value(0).cell.is(Tag::Atom) &&
            isAleItself(atomicText(top.machine(), top.machine().argument(0))))
            return commands.dialogue.say("ALE need not be loaded: it is built in. "
                                         "'compile_gram(File).' compiles a grammar.");
        compileWith(top, top.machine().argument(0), top.state().files);
    };
    top.defineAction({"consult", 1, "consult(File)", "add a file to the grammar, and compile"},
                     withFurtherFiles);
    for (const auto* name : {"compile", "reconsult", "ensure_loaded"})
        top.defineAction({name, 1}, withFurtherFiles);
    top.defineAction({".", 2}, [&top] {
        Machine& machine = top.machine();
        compileWith(top, machine.store().newList({{machine.argument(0)}}, machine.argument(1)),
                    top.state().files);
    });

    for (const std::string_view name : partCompilers) {
        top.defineAction({name, 0}, [&top] { top.recompileLater(); });
        top.defineAction({name, 1}, withFurtherFiles);
    }
    defineAdvice(commands);
}

} // namespace gramwright::ale
