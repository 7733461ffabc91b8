#pragma once

#include "engine/grammar/compiling.h"
#include "engine/grammar/grammar.h"
#include "engine/machine/machine.h"
#include "engine/prolog/clauses.h"
#include "engine/reader/reader.h"

#include <filesystem>
#include <map>
#include <unordered_set>

namespace gramwright {

class ModuleFiles;

/// Loads a grammar's files as Prolog would: it runs their directives, which may declare operators
/// and load further files, and adds their clauses to the program. Clauses of the predicates that a
/// dialect has claimed are kept as syntax for the dialect to take.
///
/// Its functions throw LimitReached and Stopped. All other faults become diagnostics.
class Loader {
public:
    static constexpr std::array<std::string_view, 1> prologEndings{".pl"};

    Loader(Grammar& grammar, SyntaxArena& arena, Compiling& compiling);
    ~Loader();
    Loader(const Loader&) = delete;
    Loader& operator=(const Loader&) = delete;

    Functor claim(std::string_view name, std::uint32_t arity);
    /// A predicate that exists only while this loader does.
    void defineDirective(std::string_view name, std::uint32_t arity, Native native);

    /// A further name for consult/1.
    void defineLoadingDirective(std::string_view name, std::uint32_t arity);
    /// Files that a directive need not load, because they hold the system that we stand in for.
    void treatAsBuiltIn(std::function<bool(const std::filesystem::path&)> isBuiltIn) {
        m_isBuiltIn = std::move(isBuiltIn);
    }

    /// Rewrites each statement as soon as it is read. One for which it gives nothing is left out.
    using Translation = std::function<std::optional<Statement>(const Statement&)>;
    void translateWith(Translation translate) { m_translate = std::move(translate); }

    void load(const std::filesystem::path& file);
    /// For a directive: loads the file or files that a term names, trying each ending first.
    bool loadNamed(Machine& machine, Cell files,
                   std::span<const std::string_view> endings = prologEndings);
    bool exists(const std::filesystem::path& file) const;
    /// The text of a file that is not Prolog, named relative to a place. Nothing after an error.
    std::optional<FileId> read(const std::filesystem::path& file, Span namedAt);

    /// The facts of a claimed predicate, in order. A clause with a body gives one for each
    /// solution.
    std::vector<Statement> declarations(Functor claimed);

    /// Ends loading: lets Prolog code call the declarations that it names, and indexes predicates.
    void finish();

    /// The names in statements that could not be read, which might have defined them.
    const std::unordered_set<Symbol>& namesPassedOver() const { return m_namesPassedOver; }
    /// The rules written with `-->`, before their translation.
    const std::vector<Statement>& grammarRules() const { return m_grammarRules; }

private:
    struct Claim {
        std::vector<Statement> clauses;
        bool isCallable = false; ///< Its clauses are in the program too.
    };

    /// Where loading is between `:- if(Goal).` and its `:- endif.`
    enum class Branch : std::uint8_t { Taken, NotYetTaken, Over };

    std::filesystem::path resolve(const std::filesystem::path& file, Span namedAt) const;
    void defineDeclarations();
    /// Gives the module that the file declares, if any.
    Module loadOnce(std::filesystem::path file, Span namedAt,
                    std::span<const std::string_view> endings);
    void loadText(FileId file);
    Module loadOne(Machine& machine, Cell file, std::span<const std::string_view> endings);
    bool isConditional(const Statement& statement, std::vector<Branch>& branches);
    bool holds(const Statement& directive, bool mustHold);
    std::optional<std::vector<Statement>> expansionOf(const Statement& statement);
    void take(const Statement& written);
    void warnOfSingletons(const Statement& statement, const Reader& reader);
    void addClause(const Statement& clause);
    void makeNamedClaimsCallable();
    std::vector<Statement> assertedClauses(Functor claimed);
    std::optional<std::string> solve(const Statement& clause,
                                     const std::function<bool(Machine&, Cell)>& onSolution);

    Grammar& m_grammar;
    Program& m_program;
    SyntaxArena& m_arena;
    Diagnostics& m_diagnostics;
    Watchdog& m_watchdog;
    Compiling& m_compiling;

    OperatorTable m_operators; ///< The program's, at an address that readers can hold on to.
    Functor m_termExpansion{m_program.symbols().intern("term_expansion"), 2};
    std::map<Functor, Claim> m_claims;
    std::vector<Functor> m_directives;
    std::vector<std::pair<Statement, Module>> m_initializations;
    std::vector<Statement> m_grammarRules;

    std::unique_ptr<ModuleFiles> m_modules;
    std::set<std::filesystem::path> m_loaded;
    std::function<bool(const std::filesystem::path&)> m_isBuiltIn;
    Translation m_translate;
    std::size_t m_depth = 0;
    Span m_directive;             ///< The one that is running,
    Machine* m_machine = nullptr; ///< and its machine, which files that it loads use too.
    std::unordered_set<Symbol> m_namesPassedOver;
};

} // namespace gramwright
