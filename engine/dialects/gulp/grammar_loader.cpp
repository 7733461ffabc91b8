#include "engine/dialects/gulp/grammar_loader.h"

#include "engine/dialects/gulp/builtins.h"
#include "engine/dialects/gulp/feature_order.h"
#include "engine/dialects/gulp/goals.h"
#include "engine/dialects/gulp/translator.h"
#include "engine/prolog/loader.h"
#include "engine/prolog/tabling.h"
#include "engine/text/scoped_value.h"

#include <fmt/format.h>

namespace gramwright::gulp {

namespace {

namespace fs = std::filesystem;

Style surveyed(const Compiling& compiling) {
    return styleOf(compiling.files, [&](const fs::path& file) -> std::optional<std::string> {
        if (const std::string* const text = unsavedTextOf(file, compiling.unsavedText))
            return *text;
        return textIfReadable(file, compiling.watchdog.limits());
    });
}

Program& prepared(Program& program, const Style& style) {
    program.setNotation({.isUntyped = true, .tagsSharing = false, .omitsLoneVariables = true});
    OperatorTable operators = OperatorTable::standard();
    addStructureOperators(operators, style);
    if (!style.isPlain) // Elsewhere `ed-past` must stay a pair.
        addCommandOperators(operators);
    program.setOperators(std::move(operators));
    installGulp(program, style);
    return program;
}

class GrammarLoader {
public:
    GrammarLoader(GulpGrammar& compiled, Compiling& compiling)
        : m_compiled(compiled),
          m_compiling(compiling),
          m_program(prepared(compiled.grammar.program, compiled.style)),
          m_loader(compiled.grammar, compiled.syntax, compiling) {
        m_loader.treatAsBuiltIn(isGulpItself);
        m_loader.translateWith([this](const Statement& statement) { return take(statement); });
        m_loader.defineDirective("load", 1, [this](Machine& m) {
            const ScopedValue loading(m_isInLoad, true);
            return m_loader.loadNamed(m, m.argument(0), {{".glp", ".GLP", ".pl"}});
        });
    }

    LoadedText load() {
        for (const fs::path& file : m_compiling.files)
            m_loader.load(file);
        m_loader.finish();
        if (m_compiled.style.mayMeanFeatures && !m_loader.grammarRules().empty())
            m_compiling.diagnostics.warning(
                m_loader.grammarRules().front().term.span(),
                "':' writes no feature structures in this program, since it is a module or has a "
                "pair such as Key:Value; if it should, declare the features with g_features");
        m_compiled.rules = m_loader.grammarRules();
        m_text.namesPassedOver.insert(m_loader.namesPassedOver().begin(),
                                      m_loader.namesPassedOver().end());
        return std::move(m_text);
    }

private:
    /// Where a predicate's clauses so far have come from.
    struct Origin {
        Span clause;
        bool isFromLoad = false;
    };

    std::optional<Statement> take(const Statement& written) {
        m_compiling.place = written.term.span();
        const Syntax& fact = isDirective(written) ? written.term[0] : written.term;
        if (fact.is(m_program.symbols().intern("g_features"), 1) && !fact[0].isVariable()) {
            declareFeatures(fact[0]);
            return std::nullopt;
        }
        const std::optional<Statement> statement =
            Translator(m_program, m_compiled.style, m_compiled.syntax, m_compiling.diagnostics)
                .translateAndCheck(written, Translator::Place::Statement, m_compiling.watchdog);
        const std::optional<Functor> predicate = predicateDefinedBy(statement.value_or(written));
        if (statement)
            m_text.statements.push_back(*statement);
        if (predicate && statement)
            replaceOlderDefinition(*predicate, written.term.span());
        else if (predicate)
            m_text.namesPassedOver.insert(predicate->name);
        return statement;
    }

    void declareFeatures(const Syntax& list) {
        const std::optional<std::vector<const Syntax*>> features = listItems(list);
        if (!features)
            return m_compiling.diagnostics.error(
                list.span(), "g_features needs a list of features, such as [case, number]");
        for (const Syntax* feature : *features) {
            if (feature->isAtom()) {
                noteFeature(m_program, feature->name());
                m_text.declaredFeatures.push_back(*feature);
            } else {
                m_compiling.diagnostics.error(feature->span(), "a feature must be a name");
            }
        }
    }

    /// `load` lets a predicate have clauses from one file only. Files that are consulted, or named
    /// side by side, add to one another.
    void replaceOlderDefinition(Functor predicate, Span clause) {
        const Origin origin{clause, m_isInLoad};
        const Origin older =
            std::exchange(m_origins.try_emplace(predicate, origin).first->second, origin);
        if (older.clause.file == clause.file || (!older.isFromLoad && !m_isInLoad))
            return;
        m_compiling.diagnostics.warning(
            clause,
            fmt::format("this takes the place of the definition of {}/{} in another file, since "
                        "'load' keeps a predicate's clauses to one file",
                        m_program.symbols().name(predicate.name), predicate.arity),
            {{older.clause, "this definition is discarded"}});
        removeClauses(m_program,
                      clausesOf(m_program, m_program.procedureId(Space::Prolog, predicate)),
                      [](const Clause& each) { return each.span.isKnown(); });
    }

    GulpGrammar& m_compiled;
    Compiling& m_compiling;
    Program& m_program;
    Loader m_loader;
    LoadedText m_text;
    std::map<Functor, Origin> m_origins;
    bool m_isInLoad = false;
};

} // namespace

LoadedText load(GulpGrammar& compiled, Compiling& compiling) {
    compiled.style = surveyed(compiling);
    return GrammarLoader(compiled, compiling).load();
}

} // namespace gramwright::gulp
