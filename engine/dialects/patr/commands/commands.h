#pragma once

#include "engine/dialects/patr/commands/display.h"
#include "engine/dialects/patr/patr_grammar.h"
#include "engine/shell/top_level.h"

namespace gramwright::patr {

/// What ProP's commands share. Each group of them has a file of its own.
class Commands : public CommandSet {
public:
    Commands(const PatrGrammar& grammar, TopLevel& host);

    std::vector<std::string_view> furtherNames() const override;

    void define(const TopLevel::Command& command, bool (*function)(Commands&)) {
        topLevel.define(command, *this, function);
    }

    /// Its roots are the values.
    Display display(std::span<const Cell> values);
    std::string categoryText(std::span<const Cell> frozen);
    /// The mother of a local tree, then a heading and the daughters from one on.
    std::string localTreeText(const Frozen& tree, std::string_view heading, std::size_t first);
    /// As in `np, vp ===> s`.
    std::string headOf(std::size_t rule) const;

    /// Shows one of several answers. Returns whether the user wants no more.
    bool offer(std::string_view text);

    const PatrGrammar& compiled;
};

void defineCompiling(Commands& commands);
void defineInspecting(Commands& commands);
void defineParsing(Commands& commands);

std::unique_ptr<CommandSet> makeCommands(const PatrGrammar& compiled, TopLevel& topLevel);

} // namespace gramwright::patr
