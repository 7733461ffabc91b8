#include "engine/dialects/ale/ale_grammar.h"

#include "engine/dialects/ale/entries.h"
#include "engine/dialects/ale/extensions.h"
#include "engine/reader/lexer.h"
#include "engine/reader/reader.h"

namespace gramwright::ale {

bool AleGrammar::compile(Compiling& compiling) {
    Extensions none;
    return compileGrammar(*this, compiling, none);
}

void AleGrammar::translate(Run& run, const Statement& input,
                           const std::function<void(Translator&)>& work) const {
    Diagnostics diagnostics;
    Mentions mentions(false);
    Usage usage;
    Translator translator(
        {run.program, vocabulary, run.forms, diagnostics, run.watchdog, mentions, usage}, input);
    work(translator);
    refuseErrors(diagnostics);
    std::ranges::move(usage.definitions, std::back_inserter(run.definitions));
}

ClauseForm AleGrammar::readDescription(Run& run, std::string_view text) const {
    ClauseForm clause;
    translate(run, run.read(text).first, [&](Translator& translator) {
        clause = translator.clause({translator.description(translator.statement())});
    });
    return clause;
}

TypedGoal AleGrammar::readGoal(Run& run, std::string_view text) const {
    const std::pair<Statement, std::vector<Symbol>> input = run.read(text);
    TypedGoal goal = goalWithVariables(input.second, run.program.symbols());
    translate(run, input.first, [&](Translator& translator) {
        const Form body = translator.goal(translator.statement());
        for (std::size_t index = 0; index < goal.variables.size(); ++index)
            goal.variables[index].isStructure =
                translator.describes(goal.clause.arguments[index].id);
        goal.clause = translator.clause(goal.clause.arguments, body);
    });
    return goal;
}

void AleGrammar::addEntries(Run& run, std::string_view text, FileId file, Diagnostics& diagnostics,
                            Lexicon& target,
                            const std::function<void(const Statement&)>& onOther) const {
    Mentions mentions(false);
    Usage usage;
    EntryReader entries(
        {run.program, vocabulary, run.forms, diagnostics, run.watchdog, mentions, usage}, lexicon,
        run.machine, true);
    const std::shared_ptr<const OperatorTable> operators = grammar.program.operators();
    Reader reader(text, file,
                  {run.program.symbols(), *operators, run.syntax, diagnostics,
                   run.watchdog.limits().nesting});
    while (const std::optional<Statement> statement = reader.next()) {
        if (statement->term.is(run.program.symbols().intern("--->"), 2))
            entries.addEntry(*statement, target);
        else
            onOther(*statement);
    }
}

bool AleGrammar::checkEntries(Run& run, std::string_view text, FileId file,
                              Diagnostics& diagnostics) const {
    Lexicon unused;
    bool holdsOnlyEntries = true;
    addEntries(run, text, file, diagnostics, unused,
               [&](const Statement&) { holdsOnlyEntries = false; });
    return holdsOnlyEntries;
}

/// Never certain, since TRALE has all of this too.
Evidence evidence(const GrammarFile& file) {
    Lexer lexer(file.text);
    std::size_t place = 0; // In the statement.
    bool callsCompiler = false;
    bool isOtherProlog = false;
    for (Token token = lexer.next(); token.kind != Token::Kind::EndOfText; token = lexer.next()) {
        if (token.kind == Token::Kind::Comment)
            continue;
        if (token.kind == Token::Kind::Name && place == 1 &&
            (token.text == "sub" || token.text == "intro" || token.text == "rule" ||
             token.text == "lex_rule"))
            return Evidence::Likely;
        if (token.isOneOf({"compile_gram", "compile_sig", "compile_lex"}))
            (place == 0 ? isOtherProlog : callsCompiler) = true;
        isOtherProlog = isOtherProlog || token.isOneOf({"-->"});
        place = token.kind == Token::Kind::FullStop ? 0 : place + 1;
    }
    return callsCompiler && !isOtherProlog ? Evidence::Likely : Evidence::None;
}

} // namespace gramwright::ale
