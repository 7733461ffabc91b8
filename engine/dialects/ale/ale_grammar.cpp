#include "engine/dialects/ale/ale_grammar.h"

#include "engine/dialects/ale/commands/commands.h"
#include "engine/dialects/ale/entries.h"
#include "engine/dialects/ale/grammar_compiler.h"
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
    TypedGoal goal;
    translate(run, input.first, [&](Translator& translator) {
        const Form body = translator.goal(translator.statement());
        std::vector<Form> arguments;
        for (std::uint32_t number = 0; number < input.second.size(); ++number) {
            const std::string_view name = run.program.symbols().name(input.second[number]);
            if (!name.starts_with('_')) {
                arguments.push_back(Form::variable(number));
                goal.variables.push_back({std::string(name), translator.describes(number)});
            }
        }
        goal.clause = translator.clause(std::move(arguments), body);
    });
    return goal;
}

std::unique_ptr<CommandSet> AleGrammar::defineCommands(TopLevel& topLevel) const {
    return std::make_unique<Commands>(*this, topLevel);
}

bool AleGrammar::checkEntries(Run& run, std::string_view text, FileId file,
                              Diagnostics& diagnostics) const {
    Mentions mentions(false);
    Usage usage;
    EntryReader entries(
        {run.program, vocabulary, run.forms, diagnostics, run.watchdog, mentions, usage}, grammar,
        run.machine, true);
    const std::shared_ptr<const OperatorTable> operators = grammar.program.operators();
    Reader reader(text, file,
                  {run.program.symbols(), *operators, run.syntax, diagnostics, limits.nesting});
    Lexicon lexicon;
    while (const std::optional<Statement> statement = reader.next()) {
        if (!statement->term.is(run.program.symbols().intern("--->"), 2))
            return false;
        entries.addEntry(*statement, lexicon);
    }
    return true;
}

std::string AleGrammar::whyItCannotGenerate() const {
    return "the grammar cannot generate: it has no 'semantics' declaration to name the relation "
           "between a category and its meaning";
}

Span AleGrammar::constraintOn(TypeId type) const {
    const auto found = constraints.find(type);
    return found == constraints.end() ? Span{} : found->second.term.span();
}

/// Never certain, since TRALE has all of this too.
Evidence evidence(const GrammarFile& file) {
    Lexer lexer(file.text);
    std::size_t place = 0; // In the statement.
    for (Token token = lexer.next(); token.kind != Token::Kind::EndOfText; token = lexer.next()) {
        if (token.kind == Token::Kind::Comment)
            continue;
        if (token.kind == Token::Kind::Name && place == 1 &&
            (token.text == "sub" || token.text == "intro" || token.text == "rule" ||
             token.text == "lex_rule"))
            return Evidence::Likely;
        place = token.kind == Token::Kind::FullStop ? 0 : place + 1;
    }
    return Evidence::None;
}

} // namespace gramwright::ale
