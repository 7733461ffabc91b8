#include "engine/dialects/patr/commands/commands.h"

#include "engine/prolog/terms.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::patr {

Commands::Commands(const PatrGrammar& grammar, TopLevel& host)
    : CommandSet(host), compiled(grammar) {
    for (const auto defineGroup : {defineParsing, defineInspecting, defineCompiling})
        defineGroup(*this);
}

std::vector<std::string_view> Commands::furtherNames() const {
    std::vector<std::string_view> names;
    names.reserve(compiled.macroNames.size());
    for (const Symbol macro : compiled.macroNames)
        names.push_back(machine.symbols().name(macro));
    return names;
}

Display Commands::display(std::span<const Cell> values) {
    std::vector<NamedValue> roots;
    for (const Cell value : values)
        roots.push_back({{}, value});
    return {snapshot(machine, roots), topLevel.state().hidden};
}

std::string Commands::categoryText(std::span<const Cell> frozen) {
    return Display(snapshot(machine, frozen), topLevel.state().hidden).root(0);
}

std::string Commands::localTreeText(const Frozen& tree, std::string_view heading,
                                    std::size_t first) {
    Store& store = machine.store();
    const Store::Trial trial(store);
    std::vector<Cell> parts = argumentsOf(store, store.deref(store.heap().thaw(tree)).cell);
    parts.erase(parts.begin(), parts.begin() + static_cast<std::ptrdiff_t>(first));
    std::ranges::rotate(parts, parts.end() - 1);
    Display shown = display(parts);
    std::string text = fmt::format("{}{}\n", shown.root(0), heading);
    for (std::size_t daughter = 1; daughter < parts.size(); ++daughter)
        text += shown.root(daughter, " * ");
    return text;
}

std::string Commands::headOf(std::size_t rule) const {
    std::vector<std::string_view> names;
    for (const Syntax& constituent : compiled.writtenRules[rule].constituents)
        names.push_back(machine.symbols().name(constituent.name()));
    return fmt::format("{} ===> {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

bool Commands::offer(std::string_view text) {
    dialogue.say(fmt::format("\n{}\n", text));
    return !dialogue.wantsAnother();
}

std::unique_ptr<CommandSet> makeCommands(const PatrGrammar& compiled, TopLevel& topLevel) {
    return std::make_unique<Commands>(compiled, topLevel);
}

} // namespace gramwright::patr
