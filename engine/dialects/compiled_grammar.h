#pragma once

#include "engine/chart/parser_code.h"
#include "engine/dialects/mentions.h"
#include "engine/dialects/parse.h"
#include "engine/dialects/result_sink.h"
#include "engine/dialects/run.h"
#include "engine/generator/generator_code.h"
#include "engine/print/indented.h"
#include "engine/prolog/loader.h"
#include "engine/suites/suite.h"

namespace gramwright {

/// What a dialect is handed for compiling a grammar, and where it leaves its report.
struct Compiling {
    std::span<const std::filesystem::path> files;
    const UnsavedTexts& unsavedText;
    Watchdog watchdog;
    Mentions mentions;
    GrammarParts parts;

    Diagnostics diagnostics;
    std::vector<std::filesystem::path> filesRead;
    std::string output; ///< What the grammar's own code printed.
    Span place;         ///< The clause being worked on, to which a limit is put down.

    /// For a dialect that does not use the Loader. Reports an error if it gives nothing.
    std::optional<FileId> read(const std::filesystem::path& file, Sources& sources);
};

/// A goal as the user typed it. The clause has an argument for each of its named variables.
struct TypedGoal {
    struct Variable {
        std::string name;
        bool isStructure = false; ///< Otherwise it stands for a Prolog term.
    };

    ClauseForm clause;
    std::vector<Variable> variables;
};

class TopLevel;

/// Owns whatever a dialect's commands keep from one to the next.
class CommandSet {
public:
    virtual ~CommandSet() = default;

    /// Names worth completing that the program does not know of, such as words.
    virtual std::vector<std::string_view> furtherNames() const = 0;

    /// Whether a command is one line, and not a term that may take several.
    virtual bool takesLines() const { return false; }
    /// Carries out a command that is not Prolog, and says whether it succeeded. Returns nothing to
    /// leave it to Prolog.
    virtual std::optional<bool> solve(const std::string& /*text*/) { return std::nullopt; }
    /// Reads what is left to Prolog.
    virtual std::pair<Statement, std::vector<Symbol>> readQuery(Run& run, std::string_view text) {
        return run.read(text);
    }
};

/// A grammar, with the dialect's knowledge of how to read inputs for it. Each dialect derives one.
/// Nothing changes it once it is compiled, so threads may share it.
class CompiledGrammar {
public:
    /// A short name for the categories that one of some structures subsumes.
    struct Label {
        std::string text;
        std::vector<Frozen> structures;
    };

    virtual ~CompiledGrammar() = default;

    /// Fills `grammar`. Returns false if nothing can be run. Throws LimitReached and Stopped.
    virtual bool compile(Compiling& compiling) = 0;

    // These throw BadInput.
    /// A clause of one argument.
    virtual ClauseForm readDescription(Run& run, std::string_view text) const = 0;
    virtual TypedGoal readGoal(Run& run, std::string_view text) const = 0;

    /// The description that the grammar's own files give for the readings of a sentence, or "".
    virtual std::string ownRoot(std::string_view /*sentence*/) const { return {}; }
    /// The clause of one argument that each reading must satisfy. By default, the request's root.
    virtual std::optional<ClauseForm> rootOf(Run& run, const Request& request) const;

    /// By default, the tokens of the sentence as the lexicon has them.
    virtual std::vector<std::string> wordsOf(std::string_view sentence) const;
    /// By default, those of the lexicon. None if a parse may take words that nothing lists.
    virtual std::vector<std::string_view> knownWords() const;
    /// By default, a ChartParse. Throws BadInput and UnknownWord.
    virtual std::unique_ptr<Parse> beginParse(Run& run, const Request& request,
                                              std::vector<std::string> words) const;
    /// For any command but Parse that the dialect carries out in its own way. Returns false to
    /// leave it to the common one.
    virtual bool answer(Run& /*run*/, const Request& /*request*/, ResultSink& /*sink*/) const {
        return false;
    }

    virtual std::unique_ptr<CommandSet> defineCommands(TopLevel& topLevel) const = 0;

    /// Reports the faults of some text as if it were in the grammar. Returns false if it holds more
    /// than lexical entries, which nothing else depends on, or if the dialect cannot do this.
    virtual bool checkEntries(Run& /*run*/, std::string_view /*text*/, FileId /*file*/,
                              Diagnostics& /*diagnostics*/) const {
        return false;
    }

    /// Of the rules, as the dialect's users would count them.
    virtual std::size_t ruleCount() const { return grammar.rules.size(); }

    /// A type's own constraint as it was written, or nothing.
    virtual Span constraintOn(TypeId /*type*/) const { return {}; }

    /// The text of the first label that fits a category, or nothing.
    const std::string* labelOf(Store& store, Cell category) const;

    virtual std::string whyItCannotGenerate() const { return "this dialect does not generate"; }
    /// Throws BadInput if the grammar cannot generate.
    const GeneratorCode& generator() const {
        if (!generatorCode)
            throw BadInput(whyItCannotGenerate());
        return *generatorCode;
    }

    Grammar grammar;
    ParserCode parserCode;
    std::optional<GeneratorCode> generatorCode;
    std::vector<Label> labels;
    Hidden hidden;                    ///< What the grammar itself asks not to be shown.
    std::vector<SuiteItem> testItems; ///< Those that its own files list.
    std::vector<SuiteItem> examples;  ///< Those that its files offer to try.
    Limits limits;
};

} // namespace gramwright
