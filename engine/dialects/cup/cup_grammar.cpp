#include "engine/dialects/cup/cup_grammar.h"

#include "engine/chart/sentence.h"
#include "engine/dialects/cup/commands.h"
#include "engine/dialects/cup/grammar_compiler.h"
#include "engine/dialects/cup/queries.h"
#include "engine/dialects/cup/root_parse.h"

namespace gramwright::cup {

bool CupGrammar::compile(Compiling& compiling) {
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

std::vector<std::string> CupGrammar::wordsOf(std::string_view sentence) const {
    return gramwright::wordsOf(sentence, [this](std::string_view word) {
        return grammar.program.symbols().find(word).has_value();
    });
}

std::unique_ptr<Parse> CupGrammar::beginParse(Run& run, const Request& request,
                                              std::vector<std::string> words) const {
    return std::make_unique<RootParse>(*this, run, request, std::move(words));
}

bool CupGrammar::answer(Run& run, const Request& request, ResultSink& sink) const {
    if (request.command == Command::Generate || request.command == Command::Lex)
        throw BadInput("a cu-Prolog grammar has no lexicon or generator but its own clauses; "
                       "call them with a query");
    if (request.command == Command::Query)
        answerQuery(run, vocabulary, request, sink);
    return request.command == Command::Query;
}

std::unique_ptr<CommandSet> CupGrammar::defineCommands(TopLevel& topLevel) const {
    return std::make_unique<Commands>(*this, topLevel);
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
