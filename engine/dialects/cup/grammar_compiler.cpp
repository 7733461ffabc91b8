#include "engine/constraints/predicates.h"
#include "engine/dialects/cup/builtins.h"
#include "engine/dialects/cup/cup_grammar.h"
#include "engine/grammar/feature_uses.h"
#include "engine/prolog/errors.h"

#include <fmt/format.h>

namespace gramwright::cup {

namespace {

class GrammarCompiler {
public:
    GrammarCompiler(CupGrammar& compiled, Compiling& compiling)
        : m_compiled(compiled),
          m_grammar(compiled.grammar),
          m_program(m_grammar.program),
          m_vocabulary(compiled.vocabulary),
          m_compiling(compiling),
          m_diagnostics(compiling.diagnostics) {}

    bool run() {
        m_program.setNotation({.isUntyped = true, .tagsSharing = false});
        for (const std::filesystem::path& path : m_compiling.files) {
            if (const std::optional<FileId> file = m_compiling.read(path, m_grammar.sources))
                read(*file);
        }
        findFlaws();
        defineBuiltins(m_grammar, m_vocabulary.defined, m_compiled.predicates);
        defineClauses();
        defineConstraintPredicates();
        if (m_diagnostics.errorCount() == 0)
            warnOfRareLabels();
        return m_compiling.files.empty() || !m_compiling.filesRead.empty();
    }

private:
    void read(FileId file) {
        ClauseReader reader(
            m_grammar.sources.text(file), file,
            {m_program.symbols(), m_syntax, m_diagnostics, m_compiling.watchdog.limits().nesting});
        while (std::optional<WrittenClause> clause = reader.next()) {
            m_compiling.beginClause(clause->span);
            if (hasGoodHead(*clause)) {
                m_vocabulary.defined.insert(clause->head->functor());
                m_compiling.mentions.define(Outline::Kind::Relation, *clause->head, clause->span);
                m_clauses.push_back(*std::move(clause));
            }
        }
        m_headsPassedOver.insert(reader.headsPassedOver().begin(), reader.headsPassedOver().end());
    }

    bool hasGoodHead(const WrittenClause& clause) {
        if (!clause.head) {
            m_diagnostics.warning(clause.span,
                                  "a query in a file is not run; type it at the top level");
            return false;
        }
        const Syntax& head = *clause.head;
        if (!isLiteral(head, m_program.symbols()) || head.is(","_sym, 2))
            m_diagnostics.error(head.span(),
                                "this cannot be a head: a head is a name, perhaps with arguments");
        else if (isLogical(head) || head.is("!"_sym, 0))
            m_diagnostics.error(head.span(), fmt::format("'{}' is built in, and cannot be defined",
                                                         m_program.symbols().name(head.name())));
        else
            return true;
        return false;
    }

    /// The goals of a clause that call a predicate. Others are reported when it is translated.
    std::vector<const Syntax*> callsOf(const WrittenClause& clause) const {
        std::vector<const Syntax*> calls;
        for (const auto* goals : {&clause.body, &clause.constraint}) {
            for (const Syntax& goal : *goals) {
                if (isLiteral(goal, m_program.symbols()) && !isLogical(goal))
                    calls.push_back(&goal);
            }
        }
        return calls;
    }

    void findFlaws() {
        std::map<Functor, std::vector<Functor>> callers;
        std::vector<Functor> flawed;
        const auto note = [&](Functor functor, Vocabulary::Flaw flaw) {
            if (m_vocabulary.flaws.emplace(functor, flaw).second)
                flawed.push_back(functor);
        };
        for (const WrittenClause& clause : m_clauses) {
            for (const Syntax* call : callsOf(clause)) {
                if (m_vocabulary.defined.contains(call->functor()))
                    callers[call->functor()].push_back(clause.head->functor());
                else
                    note(clause.head->functor(), {call->functor(), call->span()});
            }
        }
        while (!flawed.empty()) {
            const Functor callee = flawed.back();
            flawed.pop_back();
            for (const Functor caller : callers[callee])
                note(caller, m_vocabulary.flaws.at(callee));
        }
    }

    /// A clause with an error is left out.
    void defineClauses() {
        Translator translator(
            {m_program, m_vocabulary, m_grammar.forms, m_diagnostics, m_compiling.mentions});
        std::erase_if(m_clauses, [&](const WrittenClause& clause) {
            m_compiling.beginClause(clause.span);
            const std::size_t errors = m_diagnostics.errorCount();
            ClauseForm form = translator.clause(clause);
            if (m_diagnostics.errorCount() == errors)
                m_grammar.define(m_program.procedureId(Space::Relation, clause.head->functor()),
                                 std::move(form));
            return m_diagnostics.errorCount() > errors;
        });
        for (const Functor functor : m_vocabulary.defined) {
            Procedure& procedure = m_program.edit(m_program.procedureId(Space::Relation, functor));
            procedure.isDefined = true;
            procedure.chooseIndex(m_program.signature());
        }
        for (const Syntax& goal : translator.undefinedGoals()) {
            if (!m_headsPassedOver.contains(goal.name()))
                m_diagnostics.warning(
                    goal.span(),
                    fmt::format("the relation {}/{} is not defined{}",
                                m_program.symbols().name(goal.name()), goal.arity(),
                                similarProcedure(m_program, Space::Relation, goal.functor())));
        }
    }

    void warnOfRareLabels() {
        FeatureUses labels;
        const auto note = [&](const Syntax& term) {
            for (std::size_t index = 0; term.name() == "$record"_sym && index < term.arity();
                 index += 2)
                labels.add(term[index].name(), term[index].span());
        };
        for (const WrittenClause& clause : m_clauses) {
            forEachSubterm(*clause.head, note);
            for (const auto* goals : {&clause.body, &clause.constraint}) {
                for (const Syntax& goal : *goals)
                    forEachSubterm(goal, note);
            }
        }
        labels.warnOfSlips(m_program.symbols(), m_diagnostics);
    }

    /// Running a clause's equations gives it as a term, or shows that it can never apply.
    void defineConstraintPredicates() {
        std::vector<constraints::Predicate*> all;
        for (const Functor functor : m_vocabulary.defined) {
            if (!m_vocabulary.flaws.contains(functor))
                all.push_back(&m_compiled.predicates.edit(functor));
        }
        Machine machine(m_program, m_compiling.watchdog);
        Store& store = machine.store();
        Mentions none(false);
        for (const WrittenClause& clause : m_clauses) {
            if (m_vocabulary.flaws.contains(clause.head->functor()))
                continue;
            m_compiling.place = clause.span;
            FormArena forms;
            Translator translator({m_program, m_vocabulary, forms, m_diagnostics, none});
            const Routine routine(translator.hornClause(clause), m_program.types());
            const Store::Trial trial(store);
            const Cell term = store.newVariable();
            if (Query query(machine, routine.procedure(), {term});
                query.next() && constraints::areFinite(store, {&term, 1})) {
                m_compiled.predicates.edit(clause.head->functor())
                    .clauses.emplace_back(machine, constraints::clauseOf(store, term), clause.span);
            }
        }
        constraints::analyse(machine, m_compiled.predicates, all);
    }

    CupGrammar& m_compiled;
    Grammar& m_grammar;
    Program& m_program;
    Vocabulary& m_vocabulary;
    Compiling& m_compiling;
    Diagnostics& m_diagnostics;
    SyntaxArena m_syntax;
    std::vector<WrittenClause> m_clauses;
    std::set<Symbol> m_headsPassedOver;
};

} // namespace

bool compileGrammar(CupGrammar& compiled, Compiling& compiling) {
    return GrammarCompiler(compiled, compiling).run();
}

} // namespace gramwright::cup
