// Showing the lexicon, and changing it without compiling again.

#include "engine/dialects/ale/commands/commands.h"
#include "engine/lexicon/sentence.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::ale {

namespace {

void show(Commands& commands, const Entry& entry) {
    std::vector<std::string_view> rules;
    rules.reserve(entry.lexicalRules.size());
    for (const std::uint32_t rule : entry.lexicalRules)
        rules.emplace_back(commands.compiled.lexicon.rules[rule].name);
    const std::string origin =
        rules.empty() ? "" : fmt::format(" (by {})", fmt::join(rules, ", then "));
    commands.dialogue.say(entry.word.empty()
                              ? "\nEMPTY CATEGORY:"
                              : fmt::format("\nWORD: {}{}\nENTRY:", entry.word, origin));
    commands.dialogue.show(snapshot(commands.machine, entry.category));
}

bool isLastWanted(Commands& commands, const Entry& entry) {
    show(commands, entry);
    return !commands.dialogue.wantsAnother();
}

/// The entries of a word, of a list of words, or, for a variable, of all.
std::vector<std::uint32_t> entriesNamed(Commands& commands) {
    Machine& machine = commands.machine;
    std::vector<std::string> words;
    if (machine.value(0).cell.is(Tag::Variable)) {
        for (const std::string_view word : commands.run.lexicon->words())
            words.emplace_back(word);
    } else {
        for (const Cell word : oneOrMany(machine.store(), machine.argument(0)))
            words.push_back(atomicText(machine, word));
    }
    if (const std::optional<std::string> message = unknownWords(words, *commands.run.lexicon))
        throw BadInput(*message);
    std::vector<std::uint32_t> numbers;
    for (const std::string& word : words)
        std::ranges::copy(commands.run.lexicon->find(word), std::back_inserter(numbers));
    return numbers;
}

void retract(Commands& commands, bool asks) {
    std::vector<std::uint32_t> numbers = entriesNamed(commands);
    Lexicon& lexicon = commands.topLevel.lexiconToChange();
    if (asks) {
        std::erase_if(numbers, [&](std::uint32_t number) {
            show(commands, lexicon.entries()[number]);
            return !commands.dialogue.confirm("RETRACT? (y/n) ");
        });
    }
    lexicon.remove(numbers);
    commands.dialogue.say(fmt::format("Entries retracted: {}.", numbers.size()));
}

void update(Commands& commands) {
    Run& run = commands.run;
    const std::filesystem::path file = commands.topLevel.fileNamed(run.machine.argument(0));
    Sources sources = run.grammar.sources;
    const FileId id = sources.add(file.string(), readGrammarFile(file, run.watchdog.limits()));

    Lexicon& lexicon = commands.topLevel.lexiconToChange();
    const std::size_t before = lexicon.entries().size();
    Diagnostics diagnostics;
    commands.compiled.addEntries(
        run, sources.text(id), id, diagnostics, lexicon, [&](const Statement& other) {
            diagnostics.warning(other.term.span(),
                                "update_lex takes only lexical entries; consult/1 takes anything");
        });
    commands.dialogue.report(diagnostics.located(sources));
    commands.dialogue.say(fmt::format("Entries added: {}.", lexicon.entries().size() - before));
}

void exportWords(Commands& commands) {
    Machine& machine = commands.machine;
    const std::string stream = atomicText(machine, machine.argument(0));
    if (stream != "user_output" && stream != "user")
        throw BadInput(
            "the stream must be user_output; for a file, redirect the output of the shell");
    const std::string delimiter = atomicText(machine, machine.argument(1));
    for (const std::string_view word : commands.run.lexicon->words())
        machine.print(std::string(word) + delimiter);
}

} // namespace

void defineLexicon(Commands& commands) {
    TopLevel& top = commands.topLevel;
    top.define({"lex", 1, "lex Word", "a word's entries"}, [&commands](Machine&) {
        return std::ranges::any_of(entriesNamed(commands), [&](std::uint32_t number) {
            return isLastWanted(commands, commands.run.lexicon->entries()[number]);
        });
    });
    top.define({"empty", 0, "empty", "the empty categories"}, [&commands](Machine&) {
        return std::ranges::any_of(
            commands.compiled.lexicon.emptyCategories,
            [&](const Entry& entry) { return isLastWanted(commands, entry); });
    });
    top.defineAction(
        {"export_words", 2, "export_words(user_output, ' ')", "all the words, in order"},
        [&commands] { exportWords(commands); });
    top.defineAction(
        {"update_lex", 1, "update_lex(File)", "add a file's entries, with lexical rules"},
        [&commands] { update(commands); });
    top.defineAction(
        {"retract_lex", 1, "retract_lex(Words)", "take out entries, asking about each"},
        [&commands] { retract(commands, true); });
    top.defineAction({"retractall_lex", 1, "retractall_lex(Words)", "take out all their entries"},
                     [&commands] { retract(commands, false); });
}

} // namespace gramwright::ale
