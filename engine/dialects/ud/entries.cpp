#include "engine/dialects/ud/entries.h"

#include "engine/grammar/clash.h"

#include <fmt/format.h>

namespace gramwright::ud {

namespace {

/// The clause of a stem with the morphology added, for any rule and word that fit these forms.
ClauseForm inflected(ClauseForm stem, FormArena& forms, const Agenda& agenda,
                     ProcedureId morphology, const Form& rule, const Form& name, const Form& word) {
    stem.body = forms.all({agenda.holding(forms), stem.body,
                           forms.call(morphology, {rule, name, word, stem.arguments[0]})});
    return stem;
}

} // namespace

EntryBuilder::EntryBuilder(UdGrammar& compiled, const Translator::Context& context,
                           Machine& machine)
    : m_compiled(compiled),
      m_grammar(compiled.grammar),
      m_context(context),
      m_machine(machine),
      m_memory(machine.watchdog()),
      m_morphology(m_grammar.program.addAnonymous({context.symbols.intern("Morphology"), 4},
                                                  Space::Relation)) {}

void EntryBuilder::addSpelling(const Item& rule) {
    const Translator translator(m_context, rule);
    if (translator.hasFailed())
        return;
    // A relation that spells may need the depth rounds, and no later step can supply them.
    FormArena& forms = m_grammar.forms;
    const Form word = Form::variable(translator.variableCount());
    const Form rounds =
        forms.call(m_compiled.agenda.deepen(),
                   {translator.described(), Form::atomic(Cell::integer(m_compiled.depth)), word});
    const Symbol wording = m_context.symbols.intern(
        fmt::format("the spelling rule {}", m_context.symbols.name(rule.name.symbol)));
    m_grammar.define(m_morphology,
                     {{Form::atomic(Cell::integer(std::ssize(m_spellings))), translator.head()[0],
                       forms.all({word, translator.head()[1]}), translator.described()},
                      forms.step(StepKind::LexicalRule, wording,
                                 forms.all({translator.body(), rounds}), rule.name.span),
                      translator.variableCount() + 1,
                      rule.span});
    m_spellings.push_back(rule.name);
}

void EntryBuilder::add(const Item& item) {
    const Translator translator(m_context, item);
    if (translator.hasFailed())
        return;
    const ClauseForm clause{{translator.described()},
                            m_compiled.agenda.fairly(m_grammar.forms, translator.body()),
                            translator.variableCount(),
                            item.span};
    const std::size_t before =
        m_compiled.lexicon.entries().size() + m_compiled.lexicon.emptyCategories.size();
    if (item.kind == Item::Kind::Stem)
        addStem(item, clause);
    else
        addAsWritten(item, clause);
    if (m_isWhole &&
        m_compiled.lexicon.entries().size() + m_compiled.lexicon.emptyCategories.size() == before)
        warnOfFailure(item, clause);
}

void EntryBuilder::addAsWritten(const Item& item, const ClauseForm& clause) {
    FormArena& forms = m_grammar.forms;
    ClauseForm whole = clause;
    whole.body =
        forms.all({clause.body, forms.call(m_compiled.agenda.carry(),
                                           {clause.arguments[0], Form::atomic(emptyList)})});
    const Routine routine(whole, m_grammar.program.types());
    const std::uint32_t written =
        m_compiled.lexicon.addWritten([whole](const Scratch&) { return whole; });

    const Store::Trial trial(m_machine.store());
    const Cell category = m_machine.store().newVariable();
    std::set<Frozen, FrozenOrder> kept;
    for (Query query(m_machine, routine.procedure(), {category}); query.next();) {
        std::optional<Frozen> frozen = keepIfNew(category, kept);
        if (!frozen)
            continue;
        Entry entry{.category = *std::move(frozen), .span = item.span, .written = written};
        if (item.kind == Item::Kind::Rule) {
            m_compiled.lexicon.emptyCategories.push_back(std::move(entry));
        } else {
            entry.word = m_context.symbols.name(item.name.symbol);
            m_compiled.lexicon.add(std::move(entry));
        }
    }
}

void EntryBuilder::addStem(const Item& item, const ClauseForm& clause) {
    SymbolTable& symbols = m_context.symbols;
    const std::string_view name = symbols.name(item.name.symbol);
    const Form stem = Form::atomic(atomNamed(symbols, name), item.name.span);
    const Form ruleVariable = Form::variable(clause.variableCount);
    const Form wordVariable = Form::variable(clause.variableCount + 1);
    FormArena forms;
    ClauseForm anyWord =
        inflected(clause, forms, m_compiled.agenda, m_morphology, ruleVariable, stem, wordVariable);
    anyWord.arguments.insert(anyWord.arguments.end(), {ruleVariable, wordVariable});
    anyWord.variableCount += 2;
    const Routine routine(anyWord, m_grammar.program.types());

    struct Word {
        std::uint32_t written = 0;
        std::set<Frozen, FrozenOrder> categories;
    };
    std::map<std::string, Word> words;
    Store& store = m_machine.store();
    const Store::Trial trial(store);
    const std::array arguments{store.newVariable(), store.newVariable(), store.newVariable()};
    for (Query query(m_machine, routine.procedure(), arguments); query.next();) {
        const Cell atom = store.deref(arguments[2]).cell;
        if (!isAtom(atom)) {
            const auto rule = static_cast<std::size_t>(store.deref(arguments[1]).cell.integer());
            if (m_isWhole && m_unspelt.insert(rule).second)
                m_context.diagnostics.warning(
                    m_spellings[rule].span,
                    fmt::format("the rule '{}' makes no word of '{}': the term after '=>' does not "
                                "become an atom",
                                symbols.name(m_spellings[rule].symbol), name));
            continue;
        }
        const auto [word, isNew] = words.try_emplace(nameOfAtom(symbols, atom));
        if (isNew) { // To build this word's entries again, the relation is run from both ends.
            word->second.written = m_compiled.lexicon.addWritten(
                [clause, stem, atom, morphology = m_morphology,
                 &agenda = m_compiled.agenda](const Scratch& scratch) {
                    return inflected(clause, scratch.forms, agenda, morphology, {}, stem,
                                     Form::atomic(atom));
                });
        }
        if (std::optional<Frozen> frozen = keepIfNew(arguments[0], word->second.categories))
            m_compiled.lexicon.add(
                {word->first, *std::move(frozen), item.span, {}, word->second.written});
    }
}

std::optional<Frozen> EntryBuilder::keepIfNew(Cell category, std::set<Frozen, FrozenOrder>& kept) {
    Frozen frozen = m_machine.freezer().frozen(category);
    if (!kept.insert(frozen).second)
        return std::nullopt;
    m_memory.charge(2 * (sizeof(Entry) + frozen.size() * sizeof(Cell)));
    return frozen;
}

void EntryBuilder::warnOfFailure(const Item& item, const ClauseForm& clause) {
    const std::string_view name = m_context.symbols.name(item.name.symbol);
    const std::optional<Clash> clash = findClash(m_machine, clause);
    if (!clash && item.kind == Item::Kind::Stem) {
        return m_context.diagnostics.warning(
            item.name.span,
            fmt::format("no rule under '# Morphology' makes a word of the stem '{}'", name));
    }
    const bool isWithin = clash && item.span.contains(clash->span);
    m_context.diagnostics.warning(
        isWithin ? clash->span : item.name.span,
        fmt::format("nothing satisfies the {} '{}', so it is left out: {}",
                    item.kind == Item::Kind::Rule ? "empty category" : "entry for", name,
                    clash ? clash->text() : "a waiting call fits no head"),
        {{isWithin || !clash ? Span{} : clash->span, "this is what could not be added"}});
}

} // namespace gramwright::ud
