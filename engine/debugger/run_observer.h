#pragma once

#include "engine/chart/parser.h"
#include "engine/generator/generator_code.h"
#include "engine/grammar/compiler.h"

namespace gramwright {

/// Where one who follows a run has a say in how a request is carried out.
class RunObserver {
public:
    virtual ~RunObserver() = default;

    /// The subject is what steps call the clause's first argument.
    virtual Routine compile(const ClauseForm& clause, std::string_view subject) = 0;
    virtual void prepare(ParseOptions& /*options*/) {}
    /// Called once a Generator has been made.
    virtual void prepare(const GeneratorCode& /*code*/, const Lexicon& /*lexicon*/) {}
    /// Called before a word's entries are listed.
    virtual void lookUp(std::string_view /*word*/, const Lexicon& /*lexicon*/) {}
};

} // namespace gramwright
