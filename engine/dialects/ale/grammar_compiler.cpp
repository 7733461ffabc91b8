// The order of work for an ALE grammar: load all files, build the signature, translate what
// describes code (functions, constraints, clauses, rules), and only then run anything, to build the
// lexicon. Declarations may therefore stand in any order and in any file.
//
// A faulty statement is left out and the work goes on, so that one run reports every fault.

#include "engine/dialects/ale/checks.h"
#include "engine/dialects/ale/directives.h"
#include "engine/dialects/ale/entries.h"
#include "engine/dialects/ale/extensions.h"
#include "engine/dialects/ale/signature_predicates.h"
#include "engine/dialects/ale/slips.h"
#include "engine/dialects/ale/test_items.h"
#include "engine/dialects/ale/translator.h"
#include "engine/lexicon/rule_checks.h"
#include "engine/prolog/builtins.h"
#include "engine/prolog/conversion.h"
#include "engine/prolog/format.h"

#include <fmt/format.h>

namespace gramwright::ale {

namespace {

struct Declaration {
    std::string_view name;
    std::uint32_t arity = 0;
};

constexpr auto declarationKinds = std::to_array<Declaration>(
    {{"sub", 2},
     {"intro", 2},
     {"ext", 1},
     {"cons", 2},
     {"macro", 2},
     {"+++>", 2},
     {"if", 2},
     {"rule", 2},
     {"lex_rule", 2},
     {"--->", 2},
     {"empty", 1},
     {"semantics", 1},
     // These are only parts of declarations, and are claimed so that they can be reported.
     {",", 2},
     {";", 2},
     {"===>", 2},
     {"**>", 2},
     {"morphs", 2}});

Program& prepared(Program& program, const Extensions& extensions) {
    program.setOperators(extensions.operators());
    installProlog(program);
    defineSignaturePredicates(program);
    return program;
}

class GrammarCompiler {
public:
    GrammarCompiler(AleGrammar& compiled, Compiling& compiling, Extensions& extensions)
        : m_compiled(compiled),
          m_compiling(compiling),
          m_extensions(extensions),
          m_grammar(compiled.grammar),
          m_program(prepared(m_grammar.program, extensions)),
          m_vocabulary(compiled.vocabulary),
          m_diagnostics(compiling.diagnostics),
          m_loader(m_grammar, compiled.syntax, compiling),
          m_types(m_vocabulary.keywords, m_diagnostics, compiling.mentions) {}

    bool compile() {
        load();
        reportStrayParts();
        buildTypes();
        collectMacros();
        declareFunctions();
        declareConstraints();
        defineFunctions();
        defineConstraints();
        defineRelations();
        addRules();
        addLexicalRules();
        chooseSemantics();
        for (const std::string_view kind :
             {"--->", "empty"}) // Their bodies run before any is built.
            declarations(kind);
        m_loader.finish();
        std::ranges::move(m_usage.definitions, std::back_inserter(m_grammar.definitions));
        if (m_vocabulary.hasSoundSignature)
            buildLexicon();
        else
            checkLexicon();
        warnOfUndefinedRelations(context());
        warnOfFaultsInUnusedMacros(context());
        warnOfIdentityTestsInConstraints(m_grammar, m_diagnostics);
        warnOfShortArrows(m_loader.grammarRules(), context());
        warnOfMisplacedStops(m_statements, context());
        collectTestItems();
        m_vocabulary.doubtfulNames.clear();
        return m_vocabulary.hasSoundSignature;
    }

private:
    Translator::Context context() {
        return {m_program,     m_vocabulary,         m_grammar.forms,
                m_diagnostics, m_compiling.watchdog, m_compiling.mentions,
                m_usage};
    }
    std::string_view text(Symbol name) const { return m_program.symbols().name(name); }

    /// A clause that computes declarations runs when their kind is first asked for, so that it can
    /// use the signature.
    std::vector<Statement>& declarations(std::string_view kind) {
        const auto [entry, isNew] = m_declarations.try_emplace(kind);
        if (isNew) {
            entry->second = m_loader.declarations(m_claims.at(kind));
            std::ranges::copy(m_extensions.declarations(kind, m_loader, context()),
                              std::back_inserter(entry->second));
        }
        return entry->second;
    }

    template <typename Work>
    void forEach(std::string_view kind, Work work) {
        for (const Statement& statement : declarations(kind)) {
            m_compiling.beginClause(statement.term.span());
            work(statement);
        }
    }

    void define(ProcedureId procedure, const Translator& translator, ClauseForm clause) {
        if (m_vocabulary.hasSoundSignature && !translator.hasFailed())
            m_grammar.define(procedure, std::move(clause));
    }

    void load() {
        for (const Declaration& kind : declarationKinds)
            m_claims[kind.name] = m_loader.claim(kind.name, kind.arity);
        defineDirectives(m_loader, m_compiled);
        m_extensions.beforeLoading(m_loader);
        m_loader.translateWith(
            [this](const Statement& read) { return m_statements.emplace_back(read); });
        for (const std::filesystem::path& file : m_compiling.files)
            m_loader.load(file);
        const auto declaresTypes = [&](const Statement& each) {
            return each.term.isCallable() && each.term.functor() == m_claims.at("sub");
        };
        if (std::ranges::none_of(m_statements, declaresTypes)) {
            if (const auto clause = loadingClause(m_statements, m_program.symbols()))
                loadFilesOf(*clause, m_loader, m_grammar);
        }
        m_vocabulary.doubtfulNames = m_loader.namesPassedOver();
    }

    void collectTestItems() {
        for (const Statement& statement : m_statements) {
            if (auto item = testItemOf(statement.term, m_program.symbols(), m_grammar.sources))
                m_compiled.annotations.testItems.push_back(*std::move(item));
        }
    }

    void reportStrayParts() {
        for (const std::string_view kind : {",", ";"}) {
            forEach(kind, [&](const Statement& statement) {
                const bool isConstraint = operandsOf(statement.term.name(), statement.term)[0]->is(
                    m_vocabulary.keywords.cons, 2);
                m_diagnostics.error(statement.term.span(),
                                    isConstraint ? "put the description after 'cons' in brackets"
                                                 : "this is no declaration; look for a comma where "
                                                   "a full stop belongs, or the reverse");
                forEachSubterm(statement.term, [&](const Syntax& part) {
                    m_vocabulary.doubtfulNames.insert(part.name());
                });
            });
        }
        const auto warnOf = [&](std::string_view kind, std::string_view mend) {
            forEach(kind, [&](const Statement& statement) {
                m_diagnostics.warning(statement.term.span(),
                                      fmt::format("this has no effect; begin it with {}", mend));
            });
        };
        warnOf("===>", "a name and 'rule'");
        warnOf("**>", "a name and 'lex_rule'");
        warnOf("morphs", "a name and 'lex_rule'");
        for (const Definition& definition : m_grammar.definitions) {
            const Functor functor = m_program.procedure(definition.procedure).functor;
            if (functor.arity == 1 &&
                (text(functor.name) == "lex_rule_depth" || text(functor.name) == "chain_length"))
                m_diagnostics.warning(definition.form.span,
                                      "this has no effect; begin it with ':-'");
        }
    }

    void buildTypes() {
        forEach("sub", [&](const Statement& statement) { m_types.addSubtypes(statement); });
        forEach("intro", [&](const Statement& statement) { m_types.addFeatures(statement); });
        m_types.addExtensional(declarations("ext"));
        m_extensions.setUp(m_types.builder());
        auto [signature, isSound] = m_types.build();
        m_vocabulary.hasSoundSignature = isSound;
        m_vocabulary.doubtfulNames.insert(m_types.doubtfulNames().begin(),
                                          m_types.doubtfulNames().end());
        m_program.setTypes({std::move(signature), {}});
    }

    void declareConstraints() {
        const Signature& signature = m_program.signature();
        for (const AtomRestriction& restriction : m_types.atomRestrictions())
            declareConstraint(signature, *signature.findType(restriction.type));
        for (const Statement& statement : declarations("cons")) {
            if (const std::optional<TypeId> type = constrainedType(signature, statement)) {
                declareConstraint(signature, *type);
                m_written.push_back(statement);
            }
        }
        m_program.setTypes({signature, m_constraints});
    }

    void declareConstraint(const Signature& signature, TypeId type) {
        m_constraints.push_back(
            {type, m_program.addAnonymous({signature.type(type).name, 1}, Space::Constraint)});
    }

    std::optional<TypeId> constrainedType(const Signature& signature, const Statement& statement) {
        const Syntax& subject = statement.term[0];
        const std::optional<Symbol> name = nameOf(subject, m_program.symbols());
        const std::optional<TypeId> type = name ? signature.findType(*name) : std::nullopt;
        m_compiling.mentions.use(Outline::Kind::Type, subject);
        if (subject.is(m_vocabulary.keywords.atom, 1) || type == wrappedType) {
            m_diagnostics.error(
                subject.span(),
                "an a_ atom can have no constraint; put it on the type that holds the atom");
        } else if (subject.isVariable()) {
            m_diagnostics.error(subject.span(), "the name of one type must stand before 'cons'");
        } else if (!name) {
            m_diagnostics.warning(
                subject.span(),
                "this constraint does nothing: the name of one type must stand before 'cons'");
        } else if (type == rootType) {
            m_diagnostics.error(
                subject.span(),
                "'bot' is the most general type and can have no constraint; put it on a subtype");
        } else if (!type) {
            if (!m_vocabulary.doubtfulNames.contains(*name))
                m_diagnostics.warning(
                    subject.span(),
                    fmt::format("the type '{}' is not declared, so this constraint does nothing",
                                text(*name)));
        } else if (const auto [first, isNew] =
                       m_firstConstraints.emplace(*type, statement.term[0].span());
                   !isNew && statement.term.name() == m_vocabulary.keywords.cons) {
            m_diagnostics.error(
                subject.span(),
                fmt::format("'{}' has a second constraint; join the two descriptions with a comma",
                            text(*name)),
                {{first->second, "the first is here"}});
        } else {
            m_compiled.annotations.constraints.emplace(*type, statement.term.span());
            return type;
        }
        return std::nullopt;
    }

    /// Whether the left side of a definition can be a name with arguments. Reports it if not.
    bool hasHead(const Statement& statement, Outline::Kind kind, std::string_view what) {
        const Syntax& head = statement.term[0];
        m_compiling.mentions.define(kind, head, statement.term.span());
        const bool isControl = head.isCallable() && isControlConstruct(head.functor());
        if (head.isCallable() &&
            !(isControl && (kind == Outline::Kind::Relation || head.arity() > 0)))
            return true;
        m_diagnostics.error(
            head.span(),
            fmt::format("{} must begin with its own name, in lower case, and any arguments", what));
        return false;
    }

    void collectMacros() {
        forEach("macro", [&](const Statement& statement) {
            if (hasHead(statement, Outline::Kind::Macro, "a macro"))
                m_vocabulary.macros[statement.term[0].functor()].push_back(statement);
        });
    }

    ProcedureId functionOf(const Statement& clause) {
        return m_program.procedureId(Space::Function,
                                     {clause.term[0].name(), clause.term[0].arity() + 1});
    }

    void declareFunctions() {
        std::erase_if(declarations("+++>"), [&](const Statement& statement) {
            return !hasHead(statement, Outline::Kind::Function, "a function");
        });
        forEach("+++>", [&](const Statement& statement) {
            m_program.edit(functionOf(statement)).isDefined = true;
        });
    }

    /// An extension's clause may have a goal, as a third argument.
    void defineFunctions() {
        forEach("+++>", [&](const Statement& statement) {
            Translator translator(context(), statement);
            std::vector<Form> arguments = translator.descriptions(translator.statement()[0]);
            arguments.push_back(translator.description(translator.statement()[1]));
            const Form body =
                statement.term.arity() > 2 ? translator.goal(translator.statement()[2]) : Form{};
            define(functionOf(statement), translator,
                   translator.clause(std::move(arguments), body));
        });
    }

    void defineConstraints() {
        auto constraint = m_constraints.begin();
        for (const AtomRestriction& restriction : m_types.atomRestrictions()) {
            Translator translator(context(), restriction.term);
            const Span span = restriction.term.term.span();
            const Form value = m_grammar.forms.make(
                Form::Kind::Wrapped, span, {translator.lowering().term(translator.statement())});
            const FeatureId feature =
                m_program.signature().findFeature(restriction.feature).value_or(0);
            define(constraint++->procedure, translator,
                   translator.clause({m_grammar.forms.feature(feature, value, span)}));
        }
        for (const Statement& statement : m_written) {
            Translator translator(context(), statement);
            const Closure whole = translator.statement()[1];
            const bool hasGoal = whole->is(m_vocabulary.keywords.goal, 2);
            const Form description = translator.description(hasGoal ? whole[0] : whole);
            const Form goal = hasGoal ? translator.goal(whole[1]) : Form{};
            // A faulty constraint is left out by making it hold, or every entry would fail.
            if (m_vocabulary.hasSoundSignature)
                m_grammar.define(constraint++->procedure,
                                 translator.hasFailed() ? translator.clause({Form{}})
                                                        : translator.clause({description}, goal));
        }
    }

    void defineRelations() {
        forEach("if", [&](const Statement& statement) {
            if (statement.term[0].is(m_vocabulary.keywords.lexicalOutput, 2))
                return m_diagnostics.warning(
                    statement.term.span(),
                    "this has no effect; begin it with a name and 'lex_rule'");
            if (!hasHead(statement, Outline::Kind::Relation, "a clause"))
                return;
            const ProcedureId relation =
                m_program.procedureId(Space::Relation, statement.term[0].functor());
            m_program.edit(relation).isDefined = true;
            Translator translator(context(), statement);
            std::vector<Form> arguments = translator.descriptions(translator.statement()[0]);
            const Form body = translator.goal(translator.statement()[1]);
            define(relation, translator, translator.clause(std::move(arguments), body));
        });
    }

    /// A rule's name may be any term.
    std::string ruleName(const Statement& statement, Outline::Kind kind) {
        const Syntax& name = statement.term[0];
        m_compiling.mentions.define(kind, name, statement.term.span());
        if (name.isAtom() || name.isVariable())
            return std::string(text(name.name()));
        warnIfNameHoldsDeclaration(name, context());
        Machine machine(m_program, m_compiling.watchdog);
        return writtenText(machine,
                           machine.store().heap().thaw(frozenOf({name, statement.variableCount})),
                           {.quoted = false});
    }

    void addRules() {
        forEach("rule", [&](const Statement& statement) {
            Translator translator(context(), statement);
            std::optional<Rule> rule =
                translateRule(translator, ruleName(statement, Outline::Kind::Rule));
            if (rule)
                m_extensions.complete(*rule, translator);
            if (!translator.hasFailed())
                m_grammar.rules.push_back(*std::move(rule));
        });
    }

    void addLexicalRules() {
        forEach("lex_rule", [&](const Statement& statement) {
            Translator translator(context(), statement);
            const std::string name = ruleName(statement, Outline::Kind::LexicalRule);
            std::optional<LexicalRuleParts> parts = translateLexicalRule(translator, name);
            if (parts)
                m_extensions.complete(*parts, translator);
            if (translator.hasFailed())
                return;
            const ProcedureId procedure =
                m_program.addAnonymous({m_program.symbols().intern(name), 4});
            define(procedure, translator, parts->clause);
            m_compiled.lexicon.rules.push_back({name, statement.term.span(), procedure});
            m_compiled.lexicalRuleParts.push_back(*std::move(parts));
        });
    }

    void chooseSemantics() {
        m_grammar.whyItCannotGenerate =
            "the grammar cannot generate: it has no 'semantics' declaration to name the relation "
            "between a category and its meaning";
        forEach("semantics", [&](const Statement& statement) {
            const Syntax& name = statement.term[0];
            if (!name.isAtom())
                return m_diagnostics.warning(name.span(),
                                             "this has no effect: the name of a relation, without "
                                             "arguments, must follow 'semantics'");
            if (m_grammar.semantics)
                return m_diagnostics.warning(name.span(),
                                             "only the first semantics declaration counts");
            m_compiling.mentions.use(Outline::Kind::Relation, name);
            m_grammar.semantics = m_program.procedureId(Space::Relation, {name.name(), 2});
            m_usage.relationCalls.emplace_back(*m_grammar.semantics, name.span());
        });
    }

    void buildLexicon() {
        Machine machine(m_program, m_compiling.watchdog);
        checkAtomRestrictions(machine, m_types.atomRestrictions(), m_diagnostics);
        EntryReader reader(context(), m_compiled.lexicon, machine, m_diagnostics.errorCount() == 0);
        forEach("--->", [&](const Statement& statement) {
            const std::size_t known = m_compiled.lexicon.entries().size();
            const std::uint32_t written =
                m_compiled.lexicon.addWritten(writtenEntry(m_vocabulary, statement));
            std::optional<Entry> entry = reader.addEntry(statement, m_compiled.lexicon, written);
            if (entry && m_compiled.lexicon.entries().size() == known)
                m_compiled.lexicon.unbuiltEntries.push_back(*std::move(entry));
        });
        forEach("empty", [&](const Statement& statement) {
            reader.addEmptyCategory(
                statement, m_compiled.lexicon.emptyCategories,
                m_compiled.lexicon.addWritten(writtenEntry(m_vocabulary, statement)));
        });
        reader.warnIfCutShort();
        warnOfUselessRules(machine, m_grammar, m_compiled.lexicon, m_diagnostics.errorCount() == 0,
                           m_diagnostics);
        m_compiling.output += machine.takeOutput();
    }

    /// Without a sound signature nothing can be built, but names can still be checked.
    void checkLexicon() {
        for (const std::string_view kind : {"--->", "empty"}) {
            forEach(kind, [&](const Statement& statement) {
                Translator translator(context(), statement);
                if (statement.term.arity() == 2)
                    wordOf(translator);
                translator.description(translator.statement()[statement.term.arity() - 1]);
            });
        }
    }

    AleGrammar& m_compiled;
    Compiling& m_compiling;
    Extensions& m_extensions;
    Grammar& m_grammar;
    Program& m_program;
    Vocabulary& m_vocabulary;
    Diagnostics& m_diagnostics;
    Loader m_loader;
    TypeDeclarations m_types;
    Usage m_usage;
    std::vector<Statement> m_statements; ///< All, as they were read.
    std::map<std::string_view, Functor> m_claims;
    std::map<std::string_view, std::vector<Statement>> m_declarations;
    /// One for each restriction on atoms, and then one for each of `m_written`.
    std::vector<TypeBehaviour::Constraint> m_constraints;
    std::vector<Statement> m_written;
    std::map<TypeId, Span> m_firstConstraints; ///< Where each names its type.
};

} // namespace

bool compileGrammar(AleGrammar& compiled, Compiling& compiling, Extensions& extensions) {
    return GrammarCompiler(compiled, compiling, extensions).compile();
}

} // namespace gramwright::ale
