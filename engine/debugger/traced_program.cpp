#include "engine/debugger/traced_program.h"

#include <fmt/format.h>

#include <set>

namespace gramwright {

TracedProgram::TracedProgram(const Grammar& grammar, const Lexicon& lexicon, const Scratch& scratch,
                             std::optional<ProcedureId> onFailedGoal)
    : m_grammar(grammar),
      m_lexicon(lexicon),
      m_scratch(scratch),
      m_onFailedGoal(onFailedGoal),
      m_sites(grammar.sources) {
    install(grammar.definitions);
}

Routine TracedProgram::compile(const ClauseForm& clause, std::string_view subject) {
    install(std::span(m_scratch.definitions)
                .subspan(std::exchange(m_installed, m_scratch.definitions.size())));
    return {instrument(clause, {.subject = std::string(subject), .onFailedGoal = m_onFailedGoal},
                       program(), m_scratch.forms, m_sites),
            program().types(),
            {.isTraced = true}};
}

const Procedure& TracedProgram::writtenEntry(std::uint32_t number) {
    auto found = m_entries.find(number);
    if (found == m_entries.end())
        found =
            m_entries
                .emplace(number, compile(m_lexicon.writtenEntries[number](m_scratch), "lex entry"))
                .first;
    return found->second.procedure();
}

void TracedProgram::install(std::span<const Definition> definitions) {
    // A user wants to see each clause tried, but not each line of a table.
    constexpr std::size_t mostUnindexed = 32;
    std::unordered_map<const Clause*, const Definition*> byClause;
    std::set<ProcedureId> procedures;
    for (const Definition& definition : definitions) {
        byClause.emplace(definition.clause, &definition);
        procedures.insert(definition.procedure);
    }
    for (const ProcedureId id : procedures) {
        std::vector<Procedure::Alternative>& alternatives = program().edit(id).alternatives;
        for (Procedure::Alternative& alternative : alternatives) {
            m_scratch.watchdog.check();
            const auto found = byClause.find(alternative.clause);
            if (found == byClause.end()) // It was asserted, and has no text to step through.
                continue;
            FormArena forms;
            Clause traced =
                compileClause(instrument(found->second->form, optionsFor(*found->second), program(),
                                         forms, m_sites),
                              program().types(), {.isTraced = true});
            traced.keys = alternative.clause->keys;
            traced.source = alternative.clause->source;
            traced.rank = alternative.clause->rank;
            alternative = {alternatives.size() > mostUnindexed ? alternative.key : Cell(),
                           &program().keep(std::move(traced))};
        }
    }
}

InstrumentOptions TracedProgram::optionsFor(const Definition& definition) const {
    const Procedure& procedure = program().procedure(definition.procedure);
    InstrumentOptions options{.name = procedure.functor.name};
    const auto head = [&](StepKind kind, std::string_view words) {
        options.heading = {.kind = kind,
                           .text = fmt::format("{} {}", words, program().describe(procedure)),
                           .span = definition.form.span,
                           .hasArguments = kind != StepKind::Constraint};
    };
    switch (procedure.space) {
    case Space::Prolog:
        head(StepKind::Prolog, "try a clause for");
        options.isProlog = true;
        return options;
    case Space::Relation:
        head(StepKind::Relation, "evaluate relational clause for");
        return options;
    case Space::Function:
        head(StepKind::Function, "evaluate functional clause for");
        return options;
    case Space::Constraint:
        head(StepKind::Constraint, "enforce");
        options.subject = "the structure";
        break;
    case Space::System:
        break;
    }
    options.onFailedGoal = m_onFailedGoal;
    const auto rule =
        std::ranges::find(m_lexicon.rules, definition.procedure, &LexicalRule::procedure);
    if (rule != m_lexicon.rules.end()) {
        options.heading = {StepKind::LexicalRule,
                           fmt::format("apply lexical rule, {}, to", rule->name),
                           rule->span,
                           Site::Ending::Word,
                           true,
                           true};
        options.subject = "the input";
    }
    return options;
}

} // namespace gramwright
