#include "engine/prolog/libraries.h"

#include "engine/grammar/compiler.h"
#include "engine/prolog/builtins.h"
#include "engine/prolog/dcg.h"
#include "engine/prolog/modules.h"
#include "engine/reader/reader.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

struct Library {
    std::string_view name;
    bool loadsUnasked = true;
    void (*defineNatives)(Builtins&) = nullptr;
    std::string_view text; ///< It begins with a directive that lists its predicates.
};

// The nonterminals have names such as `number` and `atom`, which a grammar may have forgotten to
// define, and so they must be asked for.
constexpr auto libraries = std::to_array<Library>({
    {
        "assoc",
        true,
        nullptr,
#include "engine/prolog/libraries/assoc.pl.inc"
    },
    {
        "dcg/basics",
        false,
        nullptr,
#include "engine/prolog/libraries/dcg_basics.pl.inc"
    },
    {
        "dcg/high_order",
        false,
        nullptr,
#include "engine/prolog/libraries/dcg_high_order.pl.inc"
    },
    {
        "random",
        true,
        nullptr,
#include "engine/prolog/libraries/random.pl.inc"
    },
    {
        "sort",
        true,
        nullptr,
#include "engine/prolog/libraries/sort.pl.inc"
    },
    {
        "streams",
        true,
        defineCapture,
#include "engine/prolog/libraries/streams.pl.inc"
    },
    {
        "strings",
        true,
        defineStrings,
#include "engine/prolog/libraries/strings.pl.inc"
    },
    {
        "tabling",
        true,
        defineTabling,
#include "engine/prolog/libraries/tabling.pl.inc"
    },
    {
        "when",
        true,
        defineCoroutines,
#include "engine/prolog/libraries/when.pl.inc"
    },
});

/// Other Prologs' libraries whose usual predicates are here without asking.
constexpr auto alwaysThere = std::to_array<std::string_view>(
    {"aggregate", "apply",   "apply_macros", "backcomp", "basics", "between",
     "charsio",   "ctypes",  "dcgs",         "dif",      "format", "freeze",
     "gensym",    "listing", "lists",        "ordsets",  "pairs",  "porter_stem",
     "quintus",   "sets",    "terms",        "yall"});

struct Export {
    std::string_view name;
    std::uint32_t arity = 0;
    const Library* library = nullptr;

    std::pair<std::string_view, std::uint32_t> key() const { return {name, arity}; }
};

/// Of all the libraries, sorted. Only the first statement of each is read.
const std::vector<Export>& libraryExports() {
    static const std::vector<Export> all = [] {
        std::vector<Export> found;
        for (const Library& library : libraries) {
            Lexer lexer(library.text);
            Token name;
            Token sign;
            for (Token token; token.kind != Token::Kind::FullStop;
                 name = std::exchange(sign, token)) {
                token = lexer.next();
                if (token.kind == Token::Kind::Integer)
                    found.push_back(
                        {name.text,
                         static_cast<std::uint32_t>(token.integer + (sign.text == "//" ? 2 : 0)),
                         &library});
            }
        }
        std::ranges::sort(found, {}, &Export::key);
        return found;
    }();
    return all;
}

const Library* libraryWith(std::string_view name, std::uint32_t arity) {
    const std::vector<Export>& all = libraryExports();
    const auto found = std::ranges::lower_bound(all, std::pair(name, arity), {}, &Export::key);
    return found != all.end() && found->key() == std::pair(name, arity) ? found->library : nullptr;
}

void compileOnce(Program& program, const Library& library) {
    const Functor mark{program.symbols().intern(fmt::format("$library {}", library.name)), 0};
    if (program.findProcedure(Space::System, mark))
        return;
    program.procedureId(Space::System, mark);
    if (Builtins builtins(program); library.defineNatives != nullptr)
        library.defineNatives(builtins);
    compileLibrary(program, library.text);

    // Earlier clauses may have called its predicates, and found none.
    for (const Export& each : libraryExports()) {
        if (each.library != &library)
            continue;
        const Functor functor{program.symbols().intern(each.name), each.arity};
        const ProcedureId system = program.procedureId(Space::System, functor);
        if (const auto id = program.findProcedure(Space::Prolog, functor);
            id && isVacant(program.procedure(*id)))
            program.edit(*id) = program.procedure(system);
    }
}

} // namespace

std::vector<ProcedureId> compileLibrary(Program& program, std::string_view text) {
    Watchdog watchdog({.seconds = 0});
    SyntaxArena arena;
    FormArena forms;
    Diagnostics diagnostics;
    OperatorTable operators = OperatorTable::standard();
    operators.doubleQuotes = DoubleQuotes::Codes;
    Reader reader(text, Span::noFile,
                  {program.symbols(), operators, arena, diagnostics, watchdog.limits().nesting});
    std::vector<ProcedureId> procedures;
    while (std::optional<Statement> clause = reader.next()) {
        if (clause->term.is("-->"_sym, 2))
            clause = translateGrammarRule(*clause, program.symbols(), arena, diagnostics);
        if (!clause || clause->term.is(":-"_sym, 1))
            continue;
        Lowering lowering(forms, watchdog);
        const ClauseForm form = lowerPrologClause(lowering, program, *clause, {Space::System});
        const ProcedureId id = program.procedureId(Space::System, headOf(clause->term).functor());
        if (program.procedure(id).alternatives.empty())
            procedures.push_back(id);
        program.addClause(id, compileClause(form, program.types()));
    }
    if (diagnostics.errorCount() > 0)
        throw std::logic_error("in the Prolog library: " + diagnostics.entries().front().message);
    // Only these, since a run may be in the middle of the program's others.
    for (const ProcedureId id : procedures)
        program.edit(id).chooseIndex(program.signature());
    return procedures;
}

bool useLibrary(Program& program, std::string_view name) {
    const auto* const library = std::ranges::find(libraries, name, &Library::name);
    if (library == libraries.end())
        return std::ranges::find(alwaysThere, name) != alwaysThere.end();
    compileOnce(program, *library);
    return true;
}

ProcedureId autoloaded(Program& program, Space space, Functor functor) {
    if (const std::optional<ProcedureId> known = program.findProcedure(space, functor))
        return *known;
    const Library* const library = libraryWith(program.symbols().name(functor.name), functor.arity);
    if (library != nullptr && library->loadsUnasked)
        compileOnce(program, *library);
    return program.procedureId(space, functor);
}

std::string_view libraryToAskFor(std::string_view name, std::uint32_t arity) {
    const Library* const library = libraryWith(name, arity);
    return library != nullptr && !library->loadsUnasked ? library->name : "";
}

} // namespace gramwright
