#include "engine/prolog/loader.h"

#include "engine/grammar/compiler.h"
#include "engine/prolog/clauses.h"
#include "engine/prolog/conversion.h"
#include "engine/prolog/dcg.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/format.h"
#include "engine/prolog/libraries.h"
#include "engine/prolog/module_files.h"
#include "engine/prolog/strings.h"
#include "engine/prolog/tabling.h"
#include "engine/prolog/terms.h"
#include "engine/text/scoped_value.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

namespace fs = std::filesystem;

/// One file's name, which may be a string, or a list of them.
std::vector<Cell> filesIn(Machine& machine, Cell term) {
    const bool isString = !stringIn(machine, term).value_or("").empty();
    return isString ? std::vector{term} : oneOrMany(machine.store(), term);
}

/// An atom, a string, or `folder/file` written as a term.
std::string fileNameOf(Machine& machine, Cell term) {
    if (machine.store().isCompound(term, "/"_sym, 2) || stringIn(machine, term))
        return writtenText(machine, term, {.quoted = false});
    return std::string(machine.symbols().name(symbolOf(machine, term)));
}

} // namespace

Loader::Loader(Grammar& grammar, SyntaxArena& arena, Compiling& compiling)
    : m_grammar(grammar),
      m_program(grammar.program),
      m_arena(arena),
      m_diagnostics(compiling.diagnostics),
      m_watchdog(compiling.watchdog),
      m_compiling(compiling),
      m_operators(*m_program.operators()),
      m_modules(std::make_unique<ModuleFiles>()) {
    for (const auto* name : {"consult", "reconsult", "compile", "ensure_loaded", "use_module",
                             "load_files", "include"})
        defineLoadingDirective(name, 1);
    defineLoadingDirective("load_files", 2);
    defineDirective(".", 2, [this](Machine& m) {
        return loadNamed(m, m.argument(0)) && loadNamed(m, m.argument(1));
    });
    const auto defineImport = [this](std::string_view name, std::uint32_t arity, bool exports) {
        defineDirective(name, arity, [this, arity, exports](Machine& m) {
            for (const Cell file : filesIn(m, m.argument(0))) {
                const Module module = loadOne(m, file, prologEndings);
                const std::vector<ModuleFiles::Import> imports =
                    arity == 1 ? m_modules->allOf(module)
                               : m_modules->chosenOf(module, m, m.argument(1));
                m_modules->import(m_program, module, imports, m_directive, m_diagnostics);
                if (exports)
                    m_modules->addExports(imports);
            }
            return true;
        });
    };
    defineImport("use_module", 2, false);
    defineImport("reexport", 1, true);
    defineImport("reexport", 2, true);
    defineDeclarations();
}

void Loader::defineDeclarations() {
    defineDirective("initialization", 1, [this](Machine& m) {
        m_initializations.emplace_back(reify(m, m.argument(0), m_arena, m_directive).statement,
                                       m_modules->current);
        return true;
    });
    defineDirective("module", 2, [this](Machine& m) {
        m_modules->declare(m);
        return true;
    });
    defineDirective("export", 1, [this](Machine& m) {
        for (const Predicate& each : predicatesIndicatedBy(m, m.argument(0)))
            m_modules->addExports({{{each.functor, each.functor.name}}});
        return true;
    });
    defineDirective("meta_predicate", 1, [this](Machine& m) {
        m_modules->declareGoalArguments(m);
        return true;
    });
    // The file has been decoded by now.
    defineDirective("encoding", 1, [](Machine&) { return true; });
    defineDirective("table", 1, [this](Machine& m) {
        for (const Predicate& each : predicatesIndicatedBy(m, m.argument(0), m_modules->current)) {
            if (isReserved(m_program, each.functor))
                raisePermissionError(m, "table", "built_in_predicate",
                                     indicatorOf(m.store(), each.functor));
            const ProcedureId id = ownProcedure(m_program, each);
            const ProcedureId clauses = makeTabled(m_program, id);
            for (Definition& definition : m_grammar.definitions)
                definition.procedure = definition.procedure == id ? clauses : definition.procedure;
        }
        return true;
    });
}

Loader::~Loader() {
    for (const Functor directive : m_directives) {
        m_program.defineNative(directive, [directive](Machine& m) -> bool {
            raisePermissionError(m, "call", "directive", indicatorOf(m.store(), directive));
        });
    }
}

Functor Loader::claim(std::string_view name, std::uint32_t arity) {
    return m_claims.try_emplace({m_program.symbols().intern(name), arity}).first->first;
}

void Loader::defineDirective(std::string_view name, std::uint32_t arity, Native native) {
    m_directives.push_back({m_program.symbols().intern(name), arity});
    m_program.defineNative(m_directives.back(), std::move(native));
}

void Loader::defineLoadingDirective(std::string_view name, std::uint32_t arity) {
    defineDirective(name, arity, [this](Machine& m) { return loadNamed(m, m.argument(0)); });
}

bool Loader::exists(const fs::path& file) const {
    std::error_code ignored;
    return unsavedTextOf(file, m_compiling.unsavedText) != nullptr ||
           fs::is_regular_file(file, ignored);
}

fs::path Loader::resolve(const fs::path& file, Span namedAt) const {
    if (!namedAt.isKnown())
        return file;
    return (fs::path(m_grammar.sources.name(namedAt.file)).parent_path() / file).lexically_normal();
}

std::optional<FileId> Loader::read(const fs::path& file, Span namedAt) {
    return m_compiling.read(resolve(file, namedAt), m_grammar.sources, namedAt);
}

void Loader::load(const fs::path& file) {
    const Module module = loadOnce(file, {}, {});
    m_modules->import(m_program, module, m_modules->allOf(module), {}, m_diagnostics);
    for (const auto& [goal, home] : std::exchange(m_initializations, {})) {
        const ScopedValue within(m_modules->current, home);
        holds(goal, true);
    }
}

Module Loader::loadOnce(fs::path file, Span namedAt, std::span<const std::string_view> endings) {
    const auto ending = std::ranges::find_if(endings, [&](std::string_view each) {
        return exists(resolve(fs::path(file) += each, namedAt));
    });
    if (ending != endings.end())
        file += *ending;
    constexpr std::size_t deepest = 64;
    const ScopedValue depth(m_depth, m_depth + 1);
    const fs::path identity = identityOf(resolve(file, namedAt));
    if (m_depth > deepest) {
        m_diagnostics.error(namedAt,
                            fmt::format("files load one another more than {} deep", deepest));
    } else if (namedAt.isKnown() && m_isBuiltIn && m_isBuiltIn(file)) {
        m_diagnostics.warning(
            namedAt,
            fmt::format("'{}' is not loaded, since that system is built in; the "
                        "grammar's own files must be loaded here, or named beside this one",
                        file.string()));
    } else if (m_loaded.insert(identity).second) {
        const ScopedValue module(m_modules->current, m_modules->current);
        const ScopedValue reading(m_modules->file, identity);
        if (const std::optional<FileId> id = read(file, namedAt))
            loadText(*id);
    }
    return m_modules->moduleIn(identity);
}

void Loader::loadText(FileId file) {
    m_operators = *m_program.operators();
    Reader reader(
        m_grammar.sources.text(file), file,
        {m_program.symbols(), m_operators, m_arena, m_diagnostics, m_watchdog.limits().nesting});
    std::vector<Branch> branches;
    while (std::optional<Statement> statement = reader.next()) {
        m_watchdog.check();
        if (statement->term.isAtom() &&
            m_program.symbols().name(statement->term.name()) == "end_of_file")
            break;
        if (isConditional(*statement, branches) ||
            (!branches.empty() && branches.back() != Branch::Taken))
            continue;
        warnOfSingletons(*statement, reader);
        if (m_translate)
            statement = m_translate(*statement);
        if (!statement)
            continue;
        if (const std::optional<std::vector<Statement>> expansion = expansionOf(*statement))
            std::ranges::for_each(*expansion, [this](const Statement& each) { take(each); });
        else
            take(*statement);
    }
    m_namesPassedOver.insert(reader.namesPassedOver().begin(), reader.namesPassedOver().end());
}

Module Loader::loadOne(Machine& machine, Cell file, std::span<const std::string_view> endings) {
    const Store& store = machine.store();
    file = qualifiedBy(machine, file).term;
    if (store.isCompound(file, machine.symbols().intern("library"), 1)) {
        const std::string name = writtenText(machine, store.argument(file, 0), {.quoted = false});
        if (!useLibrary(m_program, name))
            m_diagnostics.warning(
                m_directive,
                fmt::format("there is no library '{}' here, so its predicates and operators are "
                            "not defined",
                            name));
        return {};
    }
    if (file.is(Tag::Compound) && store.functorOf(file).arity == 1) {
        m_diagnostics.warning(
            m_directive, fmt::format("{} is not loaded: it lies in a folder of another system, "
                                     "and files are found here only by their paths",
                                     writtenText(machine, file, {})));
        return {};
    }
    // What a file says of double quotes ends with it, unless it is only a part of another's text.
    const bool isIncluded =
        machine.symbols().name(machine.currentProcedure().functor.name) == "include";
    const DoubleQuotes before = m_program.operators()->doubleQuotes;
    const Module module = loadOnce(fileNameOf(machine, file), m_directive, endings);
    if (!isIncluded && m_program.operators()->doubleQuotes != before) {
        OperatorTable restored = *m_program.operators();
        restored.doubleQuotes = before;
        m_program.setOperators(std::move(restored));
    }
    return module;
}

bool Loader::loadNamed(Machine& machine, Cell files, std::span<const std::string_view> endings) {
    for (const Cell file : filesIn(machine, files)) {
        const Module module = loadOne(machine, file, endings);
        m_modules->import(m_program, module, m_modules->allOf(module), m_directive, m_diagnostics);
    }
    return true;
}

void Loader::warnOfSingletons(const Statement& statement, const Reader& reader) {
    if (statement.term.is(":-"_sym, 1) || statement.term.is("?-"_sym, 1))
        return;
    for (const Reader::Variable& variable : reader.variables()) {
        const std::string_view name = m_program.symbols().name(variable.name);
        if (variable.uses > 1 || name.starts_with('_'))
            continue;
        std::vector<std::string_view> others;
        for (const Reader::Variable& other : reader.variables()) {
            const std::string_view otherName = m_program.symbols().name(other.name);
            if (other.name != variable.name && otherName.size() > 2 && name.size() > 2)
                others.push_back(otherName);
        }
        const std::string mend = didYouMean(name, others);
        m_diagnostics.warning(
            variable.span,
            fmt::format("the variable {} occurs only once, so it shares nothing{}", name,
                        mend.empty() ? fmt::format("; write _{} if that is meant", name) : mend));
    }
}

/// Follows the directives `if`, `elif`, `else` and `endif`. Returns whether this is one.
bool Loader::isConditional(const Statement& statement, std::vector<Branch>& branches) {
    if (!statement.term.is(":-"_sym, 1) || !statement.term[0].isCallable())
        return false;
    const Syntax& goal = statement.term[0];
    const std::string name =
        fmt::format("{}/{}", m_program.symbols().name(goal.name()), goal.arity());
    if (name == "if/1")
        branches.push_back(branches.empty() || branches.back() == Branch::Taken
                               ? Branch::NotYetTaken
                               : Branch::Over);
    else if (branches.empty() || (name != "elif/1" && name != "else/0" && name != "endif/0"))
        return false;

    if (name == "endif/0")
        branches.pop_back();
    else if (branches.back() != Branch::NotYetTaken)
        branches.back() = Branch::Over;
    else if (name == "else/0" || holds({goal[0], statement.variableCount}, false))
        branches.back() = Branch::Taken;
    return true;
}

/// What the grammar's own term_expansion/2 makes of a statement, if it has one that applies.
std::optional<std::vector<Statement>> Loader::expansionOf(const Statement& statement) {
    const std::optional<ProcedureId> expander =
        visibleProcedure(m_program, {m_modules->current, m_termExpansion});
    if (!expander || m_program.procedure(*expander).alternatives.empty())
        return std::nullopt;
    const Span span = statement.term.span();
    const Syntax result = Syntax::variable("_"_sym, statement.variableCount, span);
    const Syntax goal = m_arena.compound(m_termExpansion.name, {statement.term, result}, span);
    std::optional<std::vector<Statement>> expansion;
    const auto error =
        solve({m_arena.compound(":-"_sym, {result, goal}, span), statement.variableCount + 1},
              [&](Machine& machine, Cell terms) {
                  const ListPrefix list = listPrefix(machine.store(), terms);
                  expansion.emplace();
                  for (const Cell term : list.isProper() ? list.items : std::vector{terms})
                      expansion->push_back(reify(machine, term, m_arena, span).statement);
                  return false;
              });
    if (error)
        m_diagnostics.error(span, fmt::format("term_expansion/2 fails on this: {}", *error));
    return expansion;
}

void Loader::take(const Statement& written) {
    // A module before a whole rule is that of its body too.
    const Syntax& inner = unqualified(written.term);
    const bool isRule = inner.is(":-"_sym, 2) || inner.is("-->"_sym, 2);
    const Statement statement{isRule ? inner : written.term, written.variableCount};
    std::optional<ScopedValue<Module>> within;
    if (isRule)
        within.emplace(m_modules->current,
                       moduleOf(m_program.symbols(), written.term, m_modules->current));

    const Syntax& term = statement.term;
    if (term.is(":-"_sym, 1) || term.is("?-"_sym, 1)) {
        holds({term[0], statement.variableCount}, true);
        return;
    }
    if (term.is("-->"_sym, 2)) {
        m_grammarRules.push_back(statement);
        if (const auto clause =
                translateGrammarRule(statement, m_program.symbols(), m_arena, m_diagnostics))
            addClause(*clause);
        return;
    }
    const Syntax& head = headOf(term);
    const auto claim = head.isCallable() ? m_claims.find(head.functor()) : m_claims.end();
    if (claim != m_claims.end())
        claim->second.clauses.push_back(statement);
    if (claim == m_claims.end() || claim->second.isCallable)
        addClause(statement);
}

void Loader::addClause(const Statement& clause) {
    const Syntax& head = headOf(clause.term);
    if (!head.isCallable())
        return m_diagnostics.error(head.span(),
                                   "a clause cannot begin with a variable or a number");
    if (isReserved(m_program, head.functor())) {
        const bool isPunctuation = head.is(","_sym, 2) || head.is(";"_sym, 2);
        return m_diagnostics.warning(
            head.span(), isPunctuation
                             ? "this is no declaration or clause, and is left out; is there a full "
                               "stop too many before it?"
                             : fmt::format("{}/{} is built in, so this clause for it is left out",
                                           m_program.symbols().name(head.name()), head.arity()));
    }
    // A dialect's declarations belong to no module.
    const Module module = m_claims.contains(head.functor())
                              ? Module()
                              : moduleOf(m_program.symbols(),
                                         clause.term.is(":-"_sym, 2) ? clause.term[0] : clause.term,
                                         m_modules->current);
    const ProcedureId id = clausesOf(m_program, ownProcedure(m_program, {module, head.functor()}));
    Lowering lowering(m_grammar.forms, m_watchdog);
    ClauseForm form =
        lowerPrologClause(lowering, m_program, clause, {.module = m_modules->current});

    Clause compiled = compileClause(form, m_program.types());
    const Syntax body = clause.term.is(":-"_sym, 2) ? clause.term[1] : Syntax::atom("true"_sym, {});
    compiled.source =
        frozenWithRecords({m_arena.compound(":-"_sym, {head, body}, {}), clause.variableCount},
                          m_program, m_watchdog);
    compiled.rank = m_program.newRank();
    m_program.addClause(id, std::move(compiled));
    m_grammar.definitions.push_back(
        {id, std::move(form), m_program.procedure(id).alternatives.back().clause});
}

void Loader::makeNamedClaimsCallable() {
    // A clause that is added may name a further claim.
    for (bool hasAdded = true; std::exchange(hasAdded, false);) {
        for (auto& [functor, claim] : m_claims) {
            if (claim.isCallable || !m_program.findProcedure(Space::Prolog, functor))
                continue;
            hasAdded = claim.isCallable = true;
            ownProcedure(m_program, {{}, functor});
            for (const Statement& clause : claim.clauses)
                addClause(clause);
        }
    }
}

/// Runs the body of `Head :- Body`, and shows the head at each solution. Gives any error.
std::optional<std::string> Loader::solve(const Statement& clause,
                                         const std::function<bool(Machine&, Cell)>& onSolution) {
    FormArena forms;
    Lowering lowering(forms, m_watchdog);
    const Closure whole = lowering.open(clause);
    const Routine routine(
        {{lowering.term(whole[0])},
         lowerPrologGoal(lowering, m_program, whole[1], {.module = m_modules->current}),
         lowering.variableCount()},
        m_program.types());
    makeNamedClaimsCallable();

    std::optional<Machine> own;
    Machine& machine = m_machine != nullptr ? *m_machine : own.emplace(m_program, m_watchdog);
    const ScopedValue running(m_machine, &machine);
    const ScopedValue place(m_directive, clause.term.span());
    std::optional<std::string> error;
    try {
        const Cell head = machine.store().newVariable();
        Query query(machine, routine.procedure(), {head});
        while (query.next() && onSolution(machine, head)) {
        }
    } catch (const Ball& ball) {
        error = explain(machine, ball);
    } catch (LimitReached& limit) {
        limit.place = limit.place.isKnown() ? limit.place : clause.term.span();
        throw;
    }
    m_compiling.output += machine.takeOutput();
    return error;
}

/// Runs a directive.
bool Loader::holds(const Statement& directive, bool mustHold) {
    const Span span = directive.term.span();
    const std::shared_ptr<const OperatorTable> before = m_program.operators();
    bool hasSucceeded = false;
    const std::optional<std::string> error =
        solve({m_arena.compound(":-"_sym, {Syntax::atom("true"_sym, span), directive.term}, span),
               directive.variableCount},
              [&](Machine&, Cell) { return !(hasSucceeded = true); });
    if (error)
        m_diagnostics.warning(span, fmt::format("this directive is passed over: {}", *error));
    else if (!hasSucceeded && mustHold)
        m_diagnostics.warning(span, "this directive fails");
    if (m_program.operators() != before)
        m_operators = *m_program.operators();
    return hasSucceeded;
}

std::vector<Statement> Loader::assertedClauses(Functor claimed) {
    std::vector<Statement> clauses;
    const std::optional<ProcedureId> id = m_program.findProcedure(Space::Prolog, claimed);
    if (!id)
        return clauses;
    Machine machine(m_program, m_watchdog);
    for (const Procedure::Alternative& each : m_program.procedure(*id).alternatives) {
        if (!each.clause->span.isKnown()) {
            const Cell clause = machine.store().heap().thaw(each.clause->source);
            clauses.push_back(reify(machine, clause, m_arena, Span::wholeFile(0)).statement);
        }
    }
    return clauses;
}

std::vector<Statement> Loader::declarations(Functor claimed) {
    std::vector<Statement> clauses = m_claims.at(claimed).clauses;
    std::ranges::copy(assertedClauses(claimed), std::back_inserter(clauses));

    std::vector<Statement> facts;
    MemoryAccount memory(m_watchdog);
    for (const Statement& clause : clauses) {
        if (!clause.term.is(":-"_sym, 2)) {
            facts.push_back({headOf(clause.term), clause.variableCount});
            continue;
        }
        const Span span = clause.term.span();
        const Syntax plain =
            m_arena.compound(":-"_sym, {headOf(clause.term), clause.term[1]}, span);
        const auto error = solve({plain, clause.variableCount}, [&](Machine& machine, Cell head) {
            facts.push_back(reify(machine, head, m_arena, span).statement);
            forEachSubterm(facts.back().term,
                           [&](const Syntax&) { memory.charge(2 * sizeof(Syntax)); });
            return true;
        });
        if (error)
            m_diagnostics.error(span, fmt::format("this clause cannot be worked out: {}", *error));
    }
    return facts;
}

void Loader::finish() {
    makeNamedClaimsCallable();
    m_program.indexProcedures();
}

} // namespace gramwright
