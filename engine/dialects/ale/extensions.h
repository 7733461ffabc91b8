#pragma once

#include "engine/dialects/ale/ale_grammar.h"
#include "engine/dialects/ale/lexical_rules.h"
#include "engine/prolog/loader.h"
#include "engine/signature/builder.h"

namespace gramwright::ale {

/// Where a dialect that builds on ALE has its say while a grammar is compiled. This one adds
/// nothing.
class Extensions {
public:
    virtual ~Extensions() = default;

    virtual OperatorTable operators() const { return ale::operators(); }
    virtual void setUp(SignatureBuilder& /*builder*/) const {}
    virtual void beforeLoading(Loader& /*loader*/) {}

    /// Its own declarations, put in terms of one of ALE's kinds, such as "rule". The signature is
    /// known for every kind but "sub" and "intro", and the macros and functions are for "cons".
    virtual std::vector<Statement> declarations(std::string_view /*kind*/, Loader& /*loader*/,
                                                const Translator::Context& /*context*/) {
        return {};
    }

    virtual void complete(LexicalRuleParts& /*rule*/, Translator& /*translator*/) {}
    virtual void complete(Rule& /*rule*/, Translator& /*translator*/) {}
};

/// Loads the files and fills the grammar. Returns false if the signature is too faulty to run on.
bool compileGrammar(AleGrammar& compiled, Compiling& compiling, Extensions& extensions);

} // namespace gramwright::ale
