#include "engine/dialects/ud/entries.h"
#include "engine/dialects/ud/names.h"
#include "engine/dialects/ud/reader.h"
#include "engine/dialects/ud/translator.h"
#include "engine/dialects/ud/ud_grammar.h"
#include "engine/lexicon/rule_checks.h"
#include "engine/machine/open_values.h"
#include "engine/text/number.h"

#include <fmt/format.h>

namespace gramwright::ud {

namespace {

class GrammarCompiler {
public:
    GrammarCompiler(UdGrammar& compiled, Compiling& compiling)
        : m_compiled(compiled),
          m_compiling(compiling),
          m_grammar(compiled.grammar),
          m_program(m_grammar.program),
          m_diagnostics(compiling.diagnostics),
          m_context{m_program.symbols(), m_grammar.forms, compiled.vocabulary, m_diagnostics} {}

    bool compile() {
        m_program.setNotation({.isUntyped = true, .blank = Notation::Blank::Everywhere});
        m_program.setOperators({}); // So that a tree such as mod(a,b) is shown as it is written.
        read();
        if (m_compiling.filesRead.empty() && !m_compiling.files.empty())
            return false;

        m_compiled.agenda.defineProcedures(m_program);
        m_compiled.vocabulary.primitives = definePrimitives(m_grammar, m_compiled.agenda);
        m_compiled.vocabulary.relations = declareRelations(m_items, m_program);
        forEach({Item::Kind::Type}, [this](const Item& item) { declareType(item); });
        forEach({Item::Kind::Start, Item::Kind::Sem, Item::Kind::Depth},
                [this](const Item& item) { declare(item); });
        defineRelations();

        Machine machine(m_program, m_compiling.watchdog);
        EntryBuilder entries(m_compiled, m_context, machine);
        forEach({Item::Kind::Spelling}, [&](const Item& item) { entries.addSpelling(item); });
        forEach({Item::Kind::Rule}, [&](const Item& item) {
            if (item.head.size() > 1)
                addRule(item, m_context, m_compiled.agenda, m_grammar);
        });
        entries.beginBuilding();
        forEach({Item::Kind::Word, Item::Kind::Stem, Item::Kind::Rule}, [&](const Item& item) {
            if (item.kind != Item::Kind::Rule || item.head.size() == 1)
                entries.add(item);
        });
        m_compiling.place = {};
        warnOfUselessRules(machine, m_grammar, m_compiled.lexicon, m_diagnostics.errorCount() == 0,
                           m_diagnostics);
        if (m_diagnostics.errorCount() == 0)
            m_features.warnOfSlips(m_program.symbols(), m_diagnostics);
        return true;
    }

private:
    void read() {
        Reader reader(m_program.symbols(), m_diagnostics, m_compiling.watchdog);
        for (const std::filesystem::path& path : m_compiling.files) {
            if (const std::optional<FileId> file = m_compiling.read(path, m_grammar.sources)) {
                m_compiling.place = Span::wholeFile(*file);
                reader.read(m_grammar.sources.text(*file), *file, m_items);
            }
        }
        for (const Item& item : m_items) {
            noteMentions(item, m_compiling.mentions, m_features);
            warnOfLoneRoots(item, m_program.symbols(), m_diagnostics);
            const bool isNamed = item.kind == Item::Kind::Clause || item.kind == Item::Kind::Type;
            if (isNamed && item.isFaulty)
                m_compiled.vocabulary.unreadable.insert(item.name.symbol);
            if (item.kind != Item::Kind::Word && item.kind != Item::Kind::Stem)
                m_compiled.definitions.emplace(nameOf(item.name), item.span);
        }
    }

    void forEach(std::initializer_list<Item::Kind> kinds,
                 const std::function<void(const Item&)>& action) {
        for (const Item& item : m_items) {
            if (item.isFaulty || std::ranges::find(kinds, item.kind) == kinds.end())
                continue;
            m_compiling.beginClause(item.span);
            const std::size_t before = m_grammar.forms.bytes();
            action(item);
            m_memory.charge(m_grammar.forms.bytes() - before);
        }
    }

    std::string_view nameOf(const Name& name) const {
        return m_program.symbols().name(name.symbol);
    }

    bool isFirstOfItsName(const Item& item) {
        const auto [first, isNew] = m_declared.emplace(item.name.symbol, item.name.span);
        if (!isNew)
            m_diagnostics.error(item.name.span,
                                fmt::format("'{}' is declared twice", nameOf(item.name)),
                                {{first->second, "this is the declaration that counts"}});
        return isNew;
    }

    void declareType(const Item& item) {
        if (!isFirstOfItsName(item))
            return;
        std::set<Symbol> attributes;
        for (const Name& name : item.terms[item.head[0]].names) {
            if (!attributes.insert(name.symbol).second)
                m_diagnostics.warning(
                    name.span, fmt::format("the attribute '{}' is listed twice", nameOf(name)));
        }
        m_compiled.vocabulary.types[item.name.symbol] =
            frozenRecord({attributes.begin(), attributes.end()}, item.name.symbol);
    }

    void declare(const Item& item) {
        if (!isFirstOfItsName(item))
            return;
        if (item.kind == Item::Kind::Sem)
            return declareSemantics(item);
        if (item.kind == Item::Kind::Depth) {
            const Span span = item.terms[item.head[0]].span;
            const std::string_view digits = m_grammar.sources.text(span);
            if (const auto depth = numberIn<std::uint32_t>(digits))
                m_compiled.depth = *depth;
            else
                m_diagnostics.error(span, fmt::format("'{}' cannot be a depth", digits));
            return;
        }
        const Translator translator(m_context, item);
        m_compiled.start = m_program.addAnonymous({item.name.symbol, 1}, Space::Relation);
        m_grammar.define(*m_compiled.start,
                         {{translator.described()},
                          m_compiled.agenda.fairly(m_grammar.forms, translator.body()),
                          translator.variableCount(),
                          item.span});
    }

    void declareSemantics(const Item& item) {
        const Term& path = item.terms[item.head[0]];
        std::vector<Symbol> attributes;
        for (const TermId id : path.parts) {
            const Term& part = item.terms[id];
            const bool isRoot = id == path.parts[0];
            if (isRoot ? part.kind != Term::Kind::Described
                       : part.kind != Term::Kind::OneOf || part.names.size() > 1) {
                return m_diagnostics.error(part.span, "the path to the semantics must be '*' and "
                                                      "then plain attributes, as in '<* sem>'");
            }
            if (!isRoot)
                attributes.push_back(part.names[0].symbol);
        }
        m_compiled.semanticsPath = std::move(attributes);
    }

    void defineRelations() {
        std::map<Functor, ClauseHeads> heads;
        forEach({Item::Kind::Clause},
                [&](const Item& item) { addClause(item, heads[functorOf(item)]); });
        for (const auto& [functor, relation] : m_compiled.vocabulary.relations) {
            m_program.edit(relation.clauses).chooseIndex(m_program.signature());
            if (!relation.gate)
                continue;
            const Form anyHead = m_grammar.forms.make(Form::Kind::Any, {}, heads[functor].forms);
            m_compiled.agenda.defineGate(m_program, *relation.gate,
                                         {LazyConstraint::Readiness::Guarded, relation.clauses,
                                          relation.guards,
                                          Routine({{anyHead}, {}, heads[functor].variableCount},
                                                  m_program.types(), {.withoutGoals = true})});
        }
    }

    /// Descriptions of a compound of a relation's arguments, one for each clause.
    struct ClauseHeads {
        std::vector<Form> forms;
        std::uint32_t variableCount = 0;
    };

    void addClause(const Item& item, ClauseHeads& heads) {
        const Relation& relation = m_compiled.vocabulary.relations.at(functorOf(item));
        const Translator translator(m_context, item);
        if (translator.hasFailed())
            return;
        std::vector<Form> arguments = translator.head();
        if (relation.takesDescribed)
            arguments.push_back(translator.described());
        if (relation.gate) {
            std::vector<Form> head{m_grammar.forms.compound("$record"_sym, arguments)};
            for (const Translator::Goal& goal : translator.goals()) {
                if (goal.source == nullptr)
                    head.push_back(goal.form);
            }
            heads.forms.push_back(m_grammar.forms.all(head));
            heads.variableCount = std::max(heads.variableCount, translator.variableCount());
        }
        m_grammar.define(relation.clauses, {std::move(arguments), translator.body(),
                                            translator.variableCount(), item.span});
    }

    UdGrammar& m_compiled;
    Compiling& m_compiling;
    Grammar& m_grammar;
    Program& m_program;
    Diagnostics& m_diagnostics;
    Translator::Context m_context;
    MemoryAccount m_memory{m_compiling.watchdog};
    std::vector<Item> m_items;
    FeatureUses m_features;
    std::map<Symbol, Span> m_declared;
};

} // namespace

bool compileGrammar(UdGrammar& compiled, Compiling& compiling) {
    return GrammarCompiler(compiled, compiling).compile();
}

} // namespace gramwright::ud
