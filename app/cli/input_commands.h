#pragma once

#include "app/cli/grammar_command.h"
#include "app/cli/inputs.h"

#include <optional>
#include <string>
#include <vector>

namespace gramwright {

/// A command that answers each of its inputs, which come from -i or else from standard input.
class InputCommand : public GrammarCommand {
protected:
    struct Nouns {
        std::string input;
        std::string result;
    };

    InputCommand(Command command, Nouns nouns)
        : m_request{.command = command},
          m_inputs(std::move(nouns.input)),
          m_resultNoun(std::move(nouns.result)) {}

private:
    void declareOwn(Options& options) final;
    ExitStatus runOn(const Project& project, Console& console) final;
    ExitStatus answerAll(const Project& project, std::shared_ptr<const CompiledGrammar> grammar,
                         Console& console) const;

    Request m_request;
    Inputs m_inputs;
    std::string m_resultNoun;
    std::size_t m_jobs = 1;
    bool m_countOnly = false;
};

class ParseCommand final : public InputCommand {
public:
    ParseCommand() : InputCommand(Command::Parse, {"sentence", "reading"}) {}

    std::string name() const override { return "parse"; }
    std::string summary() const override { return "Show the readings of sentences"; }
};

class GenerateCommand final : public InputCommand {
public:
    GenerateCommand() : InputCommand(Command::Generate, {"description", "string"}) {}

    std::string name() const override { return "generate"; }
    std::string summary() const override { return "Generate strings of words from descriptions"; }
};

class QueryCommand final : public InputCommand {
public:
    QueryCommand() : InputCommand(Command::Query, {"goal", "solution"}) {}

    std::string name() const override { return "query"; }
    std::string summary() const override { return "Solve goals, and show their variables"; }
};

class MgsatCommand final : public InputCommand {
public:
    MgsatCommand() : InputCommand(Command::Mgsat, {"description", "satisfier"}) {}

    std::string name() const override { return "mgsat"; }
    std::string summary() const override {
        return "Show the most general satisfiers of descriptions";
    }
};

class LexCommand final : public InputCommand {
public:
    LexCommand() : InputCommand(Command::Lex, {"word", "entry"}) {}

    std::string name() const override { return "lex"; }
    std::string summary() const override {
        return "Show the lexical entries of words, after lexical rules";
    }
};

} // namespace gramwright
