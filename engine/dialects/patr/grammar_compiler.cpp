// All files are read first, each in its own notation, so a macro may follow its use. A faulty
// statement is left out and the work goes on, so that one run reports every fault.

#include "engine/dialects/patr/declarations.h"
#include "engine/dialects/patr/patr_grammar.h"
#include "engine/dialects/patr/pc_patr.h"
#include "engine/dialects/patr/prop_reader.h"
#include "engine/dialects/patr/rules.h"
#include "engine/dialects/patr/satisfiers.h"
#include "engine/grammar/clash.h"
#include "engine/grammar/feature_uses.h"
#include "engine/lexicon/rule_checks.h"
#include "engine/prolog/builtins.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright::patr {

namespace {

Program& prepared(Program& program) {
    program.setNotation({.isUntyped = true, .blank = Notation::Blank::OutsideTerms});
    program.setOperators(operators());
    installProlog(program);
    return program;
}

class GrammarCompiler {
public:
    GrammarCompiler(PatrGrammar& compiled, Compiling& compiling)
        : m_compiled(compiled),
          m_compiling(compiling),
          m_grammar(compiled.grammar),
          m_program(prepared(m_grammar.program)),
          m_diagnostics(compiling.diagnostics),
          m_loader(m_grammar, compiled.syntax, compiling),
          m_lexiconMemory(compiling.watchdog) {}

    void compile() {
        m_grammar.checksSubsumption = true;
        defineAcyclic();
        read();
        collectImpliedCategories();
        addMacros();
        for (WrittenRule& rule : m_declarations.rules)
            addRule(std::move(rule));
        m_compiled.words = std::move(m_declarations.words);

        Machine machine(m_program, m_compiling.watchdog);
        for (const Named& word : m_compiled.words)
            addEntry(machine, word);
        const bool isWhole = m_diagnostics.errorCount() == 0;
        warnOfUselessRules(machine, m_grammar, m_compiled.lexicon, isWhole, m_diagnostics);
        if (isWhole)
            m_features.warnOfSlips(m_program.symbols(), m_diagnostics);
        m_compiled.vocabulary.doubtfulNames.clear();
    }

private:
    std::string_view text(const Syntax& name) const {
        return m_program.symbols().name(name.name());
    }

    Translator translatorFor(Span statement, FormArena& forms) {
        m_compiling.beginClause(statement);
        return Translator({m_program.symbols(), m_compiled.vocabulary, forms, m_diagnostics,
                           m_compiling.watchdog, m_compiling.mentions});
    }

    /// Notes those written in a description, but not those of the macros that it uses. In a rule
    /// the outermost are constituents, and the mother's name is the rule's.
    void noteFeatures(const Form& description, bool isRule, std::optional<Symbol> mother = {}) {
        std::vector<std::pair<const Form*, bool>> waiting{{&description, isRule}};
        while (!waiting.empty()) {
            const auto [form, isOutermost] = waiting.back();
            waiting.pop_back();
            if (form->kind == Form::Kind::Macro)
                continue;
            const bool isFeature = form->kind == Form::Kind::Attribute;
            for (const Form& part : form->parts)
                waiting.emplace_back(&part, isOutermost && !isFeature);
            if (!isFeature)
                continue;
            const Syntax name = Syntax::atom(form->constant.symbol(), form->span);
            if (!isOutermost) {
                m_compiling.mentions.use(Outline::Kind::Feature, name);
                m_features.add(name.name(), name.span());
            } else if (name.name() == mother) {
                m_compiling.mentions.use(Outline::Kind::Rule, name);
            }
        }
    }

    void defineAcyclic() {
        m_compiled.vocabulary.acyclic =
            m_program.addAnonymous({m_program.symbols().intern("acyclic"), 1});
        m_grammar.wellFormed = m_compiled.vocabulary.acyclic;
        m_program.edit(m_compiled.vocabulary.acyclic).native = [](Machine& m) {
            return isAcyclic(m.store(), m.argument(0));
        };
    }

    void read() {
        PropReader propReader(m_loader, m_grammar, m_diagnostics);
        for (const std::filesystem::path& file : m_compiling.files) {
            const std::string text =
                peekAt(file, m_compiling.unsavedText, m_compiling.watchdog.limits()).text;
            const std::optional<PcPatrSign> foreign = signOfPcPatr(text);
            if (!foreign && !isClassic(text))
                m_loader.load(file);
            else if (const std::optional<FileId> id = m_loader.read(file, {}); id && foreign)
                m_diagnostics.error({*id, foreign->begin, foreign->end},
                                    std::string(foreign->message));
            else if (id)
                readClassic(m_grammar.sources, *id, m_program.symbols(), m_diagnostics,
                            m_compiling.watchdog, m_declarations);
            m_namedFiles.resize(m_grammar.sources.size(), file);
        }
        propReader.addDeclarations(m_declarations);
        m_compiled.annotations.testItems = propReader.testItems();
        m_compiled.semanticsPath = propReader.semanticsPath();
        m_loader.finish();

        keepPart(macrosPart, m_declarations.macros);
        keepPart(rulesPart, m_declarations.rules);
        keepPart(lexiconPart, m_declarations.words);
        m_compiled.vocabulary.doubtfulNames = std::move(m_declarations.doubtfulNames);
    }

    /// Keeps the statements of the files that are to give this part, in the order of the text.
    template <typename Written>
    void keepPart(std::string_view part, std::vector<Written>& statements) {
        if (const auto chosen = m_compiling.parts.find(part); chosen != m_compiling.parts.end()) {
            std::erase_if(statements, [&](const Written& each) {
                return each.span.file < m_namedFiles.size() &&
                       std::ranges::count(chosen->second, m_namedFiles[each.span.file]) == 0;
            });
        }
        std::ranges::stable_sort(statements, {}, &Written::span);
    }

    void addMacros() {
        for (const Named& macro : m_declarations.macros)
            declare(macro);
        for (const Named& macro : m_declarations.macros) {
            FormArena forms;
            Translator translator = translatorFor(macro.span, forms);
            const Form description = translator.description(macro.body);
            noteFeatures(description, macro.isLexicalRule);
            warnOfCapitalCategories(macro.body);
        }
    }

    void declare(const Named& macro) {
        m_compiling.mentions.define(Outline::Kind::Macro, macro.name, macro.span);
        std::vector<Named>& definitions = m_compiled.vocabulary.macros[macro.name.name()];
        if (definitions.empty()) {
            m_compiled.macroNames.push_back(macro.name.name());
            return definitions.push_back(macro);
        }
        const Diagnostics::Related first{definitions.front().name.span(), "the first is here"};
        if (std::holds_alternative<Items>(macro.body) ||
            std::holds_alternative<Items>(definitions.front().body))
            return m_diagnostics.error(
                macro.name.span(), fmt::format("'{}' has a second definition", text(macro.name)),
                {first});
        m_diagnostics.warning(macro.name.span(),
                              fmt::format("'{}' has a second definition, and now stands for either",
                                          text(macro.name)),
                              {first});
        definitions.push_back(macro);
    }

    void collectImpliedCategories() {
        for (const WrittenRule& rule : m_declarations.rules) {
            for (const Syntax& constituent : rule.constituents) {
                if (std::optional<std::string> category = impliedCategory(text(constituent)))
                    m_impliedCategories.insert(*std::move(category));
            }
        }
    }

    /// Textbooks write `<cat> = NP`, which no constituent NP would accept.
    void warnOfCapitalCategories(const Body& body) {
        const Items* const items = std::get_if<Items>(&body);
        for (const Item& item : items != nullptr ? std::span(*items) : std::span<const Item>()) {
            const Equation* const equation = std::get_if<Equation>(&item);
            if (equation == nullptr || equation->path.empty() ||
                text(equation->path.back()) != "cat")
                continue;
            const Syntax* const atom = std::get_if<Syntax>(&equation->value);
            if (atom != nullptr && atom->isAtom() && lowerCased(text(*atom)) != text(*atom) &&
                m_impliedCategories.contains(lowerCased(text(*atom))))
                m_diagnostics.warning(
                    atom->span(),
                    fmt::format("a constituent {0} has the category '{1}', so it will not match "
                                "'{0}'; write it in lower case",
                                text(*atom), lowerCased(text(*atom))));
        }
    }

    void addRule(WrittenRule written) {
        const Syntax& mother = written.constituents.back();
        m_compiling.mentions.define(Outline::Kind::Rule, mother, written.span);
        Translator translator = translatorFor(written.span, m_grammar.forms);
        const Form description = translator.description(written.body);
        noteFeatures(description, true, mother.name());
        warnOfCapitalCategories(written.body);
        if (std::optional<Rule> rule = splitRule(translator, written, description)) {
            m_grammar.rules.push_back(*std::move(rule));
            m_compiled.writtenRules.push_back(std::move(written));
        }
    }

    /// An entry's forms are not needed once it is built, and a large lexicon has many.
    void addEntry(Machine& machine, const Named& word) {
        m_compiling.mentions.define(Outline::Kind::Word, word.name, word.span);
        FormArena forms;
        Translator translator = translatorFor(word.span, forms);
        const Form description = translator.description(word.body);
        noteFeatures(description, false);
        warnOfCapitalCategories(word.body);
        if (translator.hasFailed())
            return;

        const ClauseForm clause = translator.clause(description, word.span);
        const Store::Trial trial(machine.store());
        std::vector<Frozen> categories = mostGeneral(
            machine, Routine(clause, m_program.types()).procedure(), machine.store().newNode());
        if (categories.empty())
            return warnOfClash(machine, word, clause);
        const std::uint32_t written =
            m_compiled.lexicon.addWritten([&compiled = m_compiled, &word](const Scratch& scratch) {
                return compiled.lower(scratch, word.body, word.span);
            });
        for (Frozen& category : categories) {
            m_lexiconMemory.charge(2 * sizeof(Entry) + category.size() * sizeof(Cell));
            m_compiled.lexicon.add(
                {std::string(text(word.name)), std::move(category), word.span, {}, written});
        }
    }

    void warnOfClash(Machine& machine, const Named& word, const ClauseForm& clause) {
        const std::optional<Clash> clash = findClash(machine, clause, true);
        const bool isWithin = !clash || word.span.contains(clash->span);
        m_diagnostics.warning(
            clash && isWithin ? clash->span : word.span,
            fmt::format("nothing satisfies the entry for '{}', so it is left out: {}",
                        text(word.name),
                        clash ? clash->text() : "its structure would contain itself"),
            {{isWithin ? Span{} : clash->span, "this is what could not be added"}});
    }

    PatrGrammar& m_compiled;
    Compiling& m_compiling;
    Grammar& m_grammar;
    Program& m_program;
    Diagnostics& m_diagnostics;
    Loader m_loader;
    FeatureUses m_features;
    MemoryAccount m_lexiconMemory;
    Declarations m_declarations;
    std::set<std::string> m_impliedCategories;
    /// By file: the one of the grammar's named files that it is, or that loaded it.
    std::vector<std::filesystem::path> m_namedFiles;
};

} // namespace

void compileGrammar(PatrGrammar& compiled, Compiling& compiling) {
    GrammarCompiler(compiled, compiling).compile();
}

} // namespace gramwright::patr
