#include "engine/dialects/trale/trale_grammar.h"

#include "engine/dialects/ale/extensions.h"
#include "engine/dialects/trale/covering.h"
#include "engine/dialects/trale/goals.h"
#include "engine/dialects/trale/rewriting.h"
#include "engine/dialects/trale/settings.h"
#include "engine/dialects/trale/signature_file.h"
#include "engine/dialects/trale/tokenizer.h"
#include "engine/dialects/trale/universals.h"
#include "engine/prolog/builtins.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

namespace gramwright::trale {

namespace {

using Context = ale::Translator::Context;

class TraleExtensions : public ale::Extensions {
public:
    TraleExtensions(TraleGrammar& compiled, Compiling& compiling)
        : m_compiled(compiled), m_compiling(compiling), m_universals(compiled.vocabulary) {}

    OperatorTable operators() const override {
        using enum Associativity;
        OperatorTable table = ale::operators();
        table.define(1135, Xfx, {"forall"});
        table.define(1130, Xfx, {"do"});
        table.define(1125, Xfx, {"--->", "~~>", "rule", "lex_rule", "##", "macro", ":=", "*>"});
        table.define(1125, Fx, {"fun", "empty"});
        table.define(1120, Xfx, {"===>"});
        table.define(1115, Xfx, {"morphs"});
        table.define(1110, Xfx, {"if"});
        table.define(1105, Xfx, {"**>"});
        table.define(900, Xfx, {"<<<", "became"});
        table.define(900, Fx, {">>>", "<<<"});
        table.define(600, Fx, {"a_"});
        // So that `X = f:v` and `cat> f:v` need no brackets.
        table.define(600, Xfy, {":"});
        table.define(575, Fx, {"=\\="});
        return table;
    }

    void setUp(SignatureBuilder& builder) const override {
        builder.allowOnlySubtypes(); // Its hierarchies are often made by a program, and have many.
        builder.supplyMissingJoins();
    }

    void beforeLoading(Loader& loader) override {
        for (const char* name : {"*>", ":=", "~~>", "##", "forall"})
            m_claims[name] = loader.claim(name, 2);
        for (const char* name : {"fun", "signature"})
            m_claims[name] = loader.claim(name, 1);
        m_settings.emplace(loader);
        addLibrary(m_compiled.grammar.program, patternLibrary());
        loader.defineDirective("ale_flag", 3, [this](Machine& machine) {
            if (machine.value(0).cell == atom(machine, "subtypecover") &&
                machine.value(2).cell.is(Tag::Atom))
                m_covering =
                    machine.value(2).cell == atom(machine, "on") ? Covering::Strict : Covering::Off;
            return true;
        });

        // These speak to TRALE's own environment.
        const Native idle = [](Machine&) { return true; };
        for (const char* name :
             {"tree_extensions", "chart_display", "nochart_display", "chart_debug", "nochart_debug",
              "german", "english", "notcl_warnings", "tcl_warnings", "mrs", "display_mrs",
              "scope_mrs"})
            loader.defineDirective(name, 0, idle);
        loader.defineDirective("environ", 2, idle);
        loader.defineDirective("trale_milca_version", 1, [](Machine&) { return false; });
    }

    std::vector<Statement> declarations(std::string_view kind, Loader& loader,
                                        const Context& context) override {
        std::vector<Statement> found;
        const auto rewrite = [&](std::span<const Statement> statements, auto rewriting) {
            for (const Statement& statement : statements) {
                Rewriter rewriter(context, m_compiled.syntax, statement);
                if (const std::optional<Statement> rewritten = std::invoke(rewriting, rewriter))
                    found.push_back(*rewritten);
            }
        };
        if (kind == "sub")
            return signature(loader, context);
        if (kind == "macro") {
            m_settings->read(m_compiled, m_compiling.diagnostics);
            return claimed(loader, ":=");
        }
        if (kind == "lex_rule")
            return treeRules(loader, context, false);
        if (kind == "rule")
            rewrite(treeRules(loader, context, true), &Rewriter::rule);
        if (kind == "--->")
            rewrite(claimed(loader, "~~>"), &Rewriter::entry);
        if (kind == "cons") {
            rewrite(claimed(loader, "*>"), &Rewriter::implication);
            addCovering(found, context);
        }
        if (kind == "+++>") {
            addUniversals(loader, context);
            rewrite(functions(loader, context), &Rewriter::function);
        }
        if (kind == "if") {
            found = library(loader, context, 2);
            std::ranges::copy(m_universalClauses, std::back_inserter(found));
        }
        return found;
    }

    void complete(Rule& rule, ale::Translator& translator) override {
        m_universals.addCalls(rule, translator);
    }

    void complete(ale::LexicalRuleParts& rule, ale::Translator& translator) override {
        if (translator.statement()->functor() == m_claims.at("##"))
            addPhon(rule, translator);
        m_universals.addCalls(rule, translator);
    }

private:
    /// A lexical rule written with `##` puts its new word in `phon`.
    static void addPhon(ale::LexicalRuleParts& rule, ale::Translator& translator) {
        Program& program = translator.context().program;
        const std::optional<FeatureId> phon =
            program.signature().findFeature(program.symbols().intern("phon"));
        const std::optional<ListNotation>& lists = program.signature().listNotation();
        if (!phon || !lists)
            return translator.error(translator.statement()[0],
                                    "'##' needs lists and the feature 'phon' in the signature");
        FormArena& forms = translator.context().forms;
        const Form word = translator.lowering().newVariable();
        const ProcedureId join =
            program.procedureId(Space::System, {program.symbols().intern("$join"), 3});
        const Form spelling =
            forms.all({forms.feature(lists->head, forms.make(Form::Kind::Wrapped, {}, {word})),
                       forms.feature(lists->tail, Form::type(lists->empty, {}))});
        ClauseForm& clause = rule.clause;
        clause.body = forms.all(
            {clause.body,
             forms.call(join, {clause.arguments[3],
                               Form::atomic(Cell::atom(program.symbols().intern(""))), word}),
             forms.describe({clause.arguments[1], forms.feature(*phon, spelling)})});
        clause.variableCount = translator.lowering().variableCount();
    }

    /// This comes before the functions are known, since it may need one of the library's.
    void addUniversals(Loader& loader, const Context& context) {
        for (const Statement& universal : claimed(loader, "forall")) {
            if (const auto clause = m_universals.add(universal, context, m_compiled.syntax))
                m_universalClauses.push_back(*clause);
        }
    }

    const std::vector<Statement>& claimed(Loader& loader, std::string_view name) {
        const auto [entry, isNew] = m_taken.try_emplace(name);
        if (isNew)
            entry->second = loader.declarations(m_claims.at(name));
        return entry->second;
    }

    Reader::Context readerContext(const Context& context) {
        return {context.program.symbols(), m_operators, m_compiled.syntax, context.diagnostics,
                context.watchdog.limits().nesting};
    }

    /// Without a declaration, it is the file `signature` beside the first, if that exists.
    std::vector<Statement> signature(Loader& loader, const Context& context) {
        const std::vector<Statement>& named = claimed(loader, "signature");
        std::optional<FileId> file;
        if (!named.empty() && named[0].term[0].isAtom())
            file = loader.read(context.program.symbols().name(named[0].term[0].name()),
                               named[0].term.span());
        else if (!m_compiling.filesRead.empty() &&
                 loader.exists(m_compiling.filesRead[0].parent_path() / "signature"))
            file = loader.read(m_compiling.filesRead[0].parent_path() / "signature", {});
        if (!file)
            return {};
        return readSignatureFile(m_compiled.grammar.sources.text(*file), *file,
                                 readerContext(context));
    }

    std::vector<Statement> treeRules(Loader& loader, const Context& context, bool phrasal) {
        std::vector<Statement> rules = claimed(loader, "##");
        std::erase_if(rules, [&](const Statement& rule) {
            return rule.term[1].is(context.vocabulary.keywords.daughters, 2) != phrasal;
        });
        return rules;
    }

    /// The tree library's `fun` declarations, which have one argument, or its clauses, which have
    /// two.
    std::vector<Statement> library(Loader& loader, const Context& context, std::uint32_t arity) {
        std::vector<Statement> statements;
        const bool hasTrees = !treeRules(loader, context, true).empty();
        const std::string text =
            fmt::format("{}{}", hasTrees || m_universals.needDaughters() ? joinLibrary() : "",
                        hasTrees ? treeLibrary() : "");
        Reader reader(text, Span::noFile, readerContext(context));
        while (const std::optional<Statement> statement = reader.next()) {
            if (statement->term.arity() == arity)
                statements.push_back(*statement);
        }
        return statements;
    }

    /// A function that is declared again must not get a second clause.
    std::vector<Statement> functions(Loader& loader, const Context& context) {
        std::vector<Statement> all = library(loader, context, 1);
        std::set<Functor> seen;
        std::ranges::copy_if(
            claimed(loader, "fun"), std::back_inserter(all),
            [&](const Statement& each) { return seen.insert(each.term[0].functor()).second; });
        return all;
    }

    void addCovering(std::vector<Statement>& constraints, const Context& context) {
        const std::string text = coveringConstraints(context.program, m_covering);
        Reader reader(text, Span::noFile, readerContext(context));
        while (const std::optional<Statement> statement = reader.next())
            constraints.push_back(*statement);
    }

    TraleGrammar& m_compiled;
    Compiling& m_compiling;
    OperatorTable m_operators = TraleExtensions::operators();
    std::optional<Settings> m_settings;
    Universals m_universals;
    std::vector<Statement> m_universalClauses;
    Covering m_covering = Covering::Default;
    std::map<std::string_view, Functor> m_claims;
    std::map<std::string_view, std::vector<Statement>> m_taken;
};

} // namespace

bool TraleGrammar::compile(Compiling& compiling) {
    vocabulary.furtherGoals = translateGoal;
    strategy = std::make_unique<TokenizingStrategy>();
    TraleExtensions extensions(*this, compiling);
    return compileGrammar(*this, compiling, extensions);
}

Evidence evidence(const GrammarFile& file) {
    if (std::error_code absent;
        file.path.filename() == "theory.pl" &&
        std::filesystem::is_regular_file(file.path.parent_path() / "signature", absent))
        return Evidence::Certain;
    Lexer lexer(file.text);
    std::size_t place = 0; // In the statement.
    Token previous;
    int depth = 0;
    for (Token token = lexer.next(); token.kind != Token::Kind::EndOfText; token = lexer.next()) {
        if (token.kind == Token::Kind::Comment)
            continue;
        depth += (token.is('(') ? 1 : 0) - (token.is(')') ? 1 : 0);
        const bool isOperator = token.kind == Token::Kind::Name && depth == 0 && !previous.is(',');
        if (isOperator && (token.text == "*>" || token.text == ":=" || token.text == "~~>" ||
                           token.text == "##" || token.text == "tree_extensions"))
            return Evidence::Certain;
        if (place == 1 && previous.isName() && token.isOneOf({"forall"}))
            return Evidence::Certain;
        if (place == 1 && ((previous.text == "signature" && token.is('(')) ||
                           (previous.text == "hidden_feat" && token.is('('))))
            return Evidence::Certain;
        place = token.kind == Token::Kind::FullStop ? 0 : place + 1;
        depth = place == 0 ? 0 : depth;
        previous = token;
    }
    return Evidence::None;
}

} // namespace gramwright::trale
