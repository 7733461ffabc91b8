#pragma once

#include "engine/dialects/ale/ale_grammar.h"
#include "engine/shell/debug_dialogue.h"

namespace gramwright::ale {

/// A value to show, and what to call it.
struct Labelled {
    std::string label;
    Form description;
};

/// A term typed as the argument of a command, lowered.
struct Typed {
    std::vector<Labelled> shown;
    Form goal;
    std::uint32_t variableCount = 0;
    /// What the first variables already stand for: the variables of the query, or structures.
    std::vector<Cell> given;
};

/// What ALE's commands share. Each group of them has a file of its own.
class Commands : public CommandSet {
public:
    Commands(const AleGrammar& grammar, TopLevel& host);

    std::vector<std::string_view> furtherNames() const override;

    /// Lowers a term of the running query. The work fills in what to show and the goal.
    Typed lower(Cell term, const std::function<void(Translator&, Typed&)>& work);
    Typed description(Cell term);

    /// Calls `onSolution` with the values to show, until it returns true. Returns whether it did.
    bool findSolution(const Typed& typed,
                      const std::function<bool(std::span<const NamedValue>)>& onSolution);
    /// Shows solutions under a heading while the user wants more. Returns false if they run out.
    bool showEach(const std::string& heading, const Typed& typed);

    /// A clause's place and text.
    std::string quote(Span span) const;
    /// Whether an argument is this name, or is a variable and so fits any.
    bool fitsName(std::uint32_t argument, std::string_view name) const;

    const AleGrammar& compiled;
    DebugDialogue debugger{topLevel};
};

void defineCompiling(Commands& commands);
void defineDebugging(Commands& commands);
void defineInspecting(Commands& commands);
void defineLexicon(Commands& commands);
void defineParsing(Commands& commands);
void defineSignature(Commands& commands);
void defineSolving(Commands& commands);

std::unique_ptr<CommandSet> makeCommands(const AleGrammar& compiled, TopLevel& topLevel);

} // namespace gramwright::ale
