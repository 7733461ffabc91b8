#include "engine/dialects/cup/cup_grammar.h"

#include "engine/dialects/cup/queries.h"
#include "engine/dialects/cup/root_parse.h"

namespace gramwright::cup {

namespace {

/// A grammar parses with its own clauses, so any atom may be a word.
class OwnClausesStrategy : public Strategy {
public:
    bool isWord(const Run& run, std::string_view token) const override {
        return run.grammar.program.symbols().find(token).has_value();
    }
    std::unique_ptr<Parse> parse(Run& run, const Request& request) const override {
        return std::make_unique<RootParse>(run, request);
    }
    void generate(Solver& solver) const override { lookUp(solver); }
    void lookUp(Solver& /*solver*/) const override {
        throw BadInput("a cu-Prolog grammar has no lexicon or generator but its own clauses; call "
                       "them with a query");
    }
    std::unique_ptr<Solver> solver(Run& run, const Request& request,
                                   const ResultHandler& handler) const override {
        return std::make_unique<QuerySolver>(run, request, handler);
    }
};

} // namespace

bool CupGrammar::compile(Compiling& compiling) {
    strategy = std::make_unique<OwnClausesStrategy>();
    return compileGrammar(*this, compiling);
}

ClauseForm CupGrammar::readDescription(Run& run, std::string_view text) const {
    const WrittenClause written = readQuery(run, text);
    if (written.body.size() != 1 || !written.constraint.empty())
        throw BadInput("a description in cu-Prolog is one term, such as {pos/v}");
    Diagnostics diagnostics;
    Mentions mentions(false);
    Translator translator({run.program, vocabulary, run.forms, diagnostics, mentions});
    return {.arguments = {translator.term(written.body[0])},
            .variableCount = static_cast<std::uint32_t>(written.variables.size())};
}

TypedGoal CupGrammar::readGoal(Run& run, std::string_view text) const {
    return goalOf(run, vocabulary, readQuery(run, text));
}

/// Without its own ending, a file shows itself by `{label/`, or by a head that `;` follows.
Evidence evidence(const GrammarFile& file) {
    if (file.path.extension() == ".cup")
        return Evidence::Certain;
    Tokens tokens(file.text);
    std::array<Token, 2> before;
    int depth = 0;
    int outerTokens = 0; // In the statement.
    for (Token token = tokens.next(); token.kind != Token::Kind::EndOfText; token = tokens.next()) {
        if (token.kind == Token::Kind::Comment)
            continue;
        if ((before[0].is('{') && before[1].isName() && isSymbol(token, "/")) ||
            (outerTokens == 2 && depth == 0 && before[1].is(')') && isSymbol(token, ";")))
            return Evidence::Likely;
        outerTokens += depth == 0 ? 1 : 0;
        depth += (token.is('(') ? 1 : 0) - (token.is(')') ? 1 : 0);
        if (token.kind == Token::Kind::FullStop)
            outerTokens = depth = 0;
        before = {before[1], token};
    }
    return Evidence::None;
}

} // namespace gramwright::cup
