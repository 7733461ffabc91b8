#include "engine/dialects/ale/entries.h"

#include "engine/grammar/clash.h"
#include "engine/prolog/errors.h"

#include <fmt/format.h>

namespace gramwright::ale {

namespace {

ClauseForm clauseFor(Translator& translator, Closure description) {
    const Translator::Context& context = translator.context();
    const Form whole = translator.description(description);
    if (translator.statement()->arity() == 1 || context.vocabulary.entryRelations.empty())
        return translator.clause({whole});
    const Form category = translator.lowering().newVariable();
    const Form word = context.forms.make(Form::Kind::Wrapped, {},
                                         {translator.lowering().term(translator.statement()[0])});
    std::vector<Form> calls;
    calls.reserve(context.vocabulary.entryRelations.size());
    for (const Symbol relation : context.vocabulary.entryRelations)
        calls.push_back(context.forms.call(
            context.program.procedureId(Space::Relation, {relation, 2}), {word, category}));
    return translator.clause({context.forms.all({category, whole})}, context.forms.all(calls));
}

} // namespace

WrittenEntry writtenEntry(const Vocabulary& vocabulary, const Statement& statement) {
    return [&vocabulary, statement](const Scratch& scratch) {
        Diagnostics reportedAlready;
        Mentions mentions(false);
        Usage usage;
        Translator translator({scratch.program, vocabulary, scratch.forms, reportedAlready,
                               scratch.watchdog, mentions, usage},
                              statement);
        ClauseForm clause =
            clauseFor(translator, translator.statement()[statement.term.arity() - 1]);
        std::ranges::move(usage.definitions, std::back_inserter(scratch.definitions));
        return clause;
    };
}

std::optional<Symbol> wordOf(Translator& translator) {
    const Closure word = translator.statement()[0];
    translator.context().mentions.define(Outline::Kind::Word, *word.term,
                                         translator.statement()->span());
    const std::optional<Symbol> name = nameOf(*word.term, translator.context().program.symbols());
    if (word->isVariable()) {
        translator.error(
            word, fmt::format("{0} is a variable; to begin a word with a capital, quote it: '{0}'",
                              translator.context().program.symbols().name(word->name())));
    } else if (!name) {
        translator.leaveOut(word, "this entry is left out, since a word must be one name; quote it "
                                  "if it holds other signs than letters and digits");
    }
    return name;
}

EntryReader::EntryReader(const Translator::Context& context, const Lexicon& lexicon,
                         Machine& machine, bool isWhole)
    : m_context(context),
      m_lexicon(lexicon),
      m_machine(machine),
      m_isWhole(isWhole),
      m_builder(machine, lexicon.rules, lexicon.ruleDepth) {}

/// An entry's forms are not needed once it is built, and a large lexicon has many.
Translator::Context EntryReader::scratchContext(FormArena& forms) const {
    return {m_context.program,  m_context.vocabulary, forms,          m_context.diagnostics,
            m_context.watchdog, m_context.mentions,   m_context.usage};
}

std::optional<Entry> EntryReader::addEntry(const Statement& statement, Lexicon& lexicon,
                                           std::optional<std::uint32_t> written) {
    FormArena forms;
    Translator translator(scratchContext(forms), statement);
    const std::optional<Symbol> name = wordOf(translator);
    const std::string word(name ? m_context.program.symbols().name(*name) : "");
    build(
        translator, translator.statement()[1], fmt::format("the entry for '{}'", word),
        Severity::Error, [&](Frozen category) {
            m_builder.add({word, std::move(category), statement.term.span(), {}, written}, lexicon);
        });
    if (translator.hasFailed())
        return std::nullopt;
    return Entry{word, {}, statement.term.span(), {}, written};
}

void EntryReader::addEmptyCategory(const Statement& statement, std::vector<Entry>& categories,
                                   std::uint32_t written) {
    FormArena forms;
    Translator translator(scratchContext(forms), statement);
    build(translator, translator.statement()[0], "this empty category", Severity::Warning,
          [&](Frozen category) {
              categories.push_back({{}, std::move(category), statement.term.span(), {}, written});
          });
}

void EntryReader::build(Translator& translator, Closure description, const std::string& what,
                        Severity ifUnsatisfiable, const std::function<void(Frozen)>& keep) {
    const ClauseForm clause = clauseFor(translator, description);
    m_context.usage.definitions.clear(); // Their forms go with the entry's.
    if (translator.hasFailed())
        return;
    Diagnostics& diagnostics = m_context.diagnostics;
    try {
        std::vector<Frozen> satisfiers = m_builder.satisfiers(clause);
        for (Frozen& satisfier : satisfiers)
            keep(std::move(satisfier));
        const std::optional<Clash> clash =
            satisfiers.empty() ? findClash(m_machine, clause, !m_isWhole) : std::nullopt;
        if (!clash || (!m_isWhole && clash->first.empty()))
            return;
        const bool isWithin = clause.span.contains(clash->span);
        const auto report =
            ifUnsatisfiable == Severity::Error ? &Diagnostics::error : &Diagnostics::warning;
        (diagnostics.*
         report)(isWithin ? clash->span : clause.span,
                 fmt::format("nothing satisfies {}, so it is left out: {}", what, clash->text()),
                 {{isWithin ? Span{} : clash->span, "this is what could not be added"}});
    } catch (const Ball& ball) {
        if (m_isWhole)
            diagnostics.error(ball.span.isKnown() ? ball.span : clause.span,
                              explain(m_machine, ball),
                              {{clause.span, fmt::format("{} was being built", what)}});
    } catch (const LexiconBuilder::UnspeltWord& fault) {
        diagnostics.error(fault.rule, fault.what(),
                          {{clause.span, fmt::format("it was applied to {}", what)}});
    }
}

void EntryReader::warnIfCutShort() {
    if (!m_builder.cutShort())
        return;
    const LexicalRule& rule = m_lexicon.rules[m_builder.cutShort()->rule];
    m_context.diagnostics.warning(
        rule.span,
        fmt::format("lexical rules stop at a depth of {}, though '{}' would still apply to '{}'; "
                    "':- lex_rule_depth({}).' would let it",
                    m_lexicon.ruleDepth, rule.name, m_builder.cutShort()->word,
                    m_lexicon.ruleDepth + 1));
}

} // namespace gramwright::ale
