#include "engine/prolog/builtins.h"

#include "engine/grammar/compiler.h"
#include "engine/prolog/clauses.h"
#include "engine/reader/reader.h"

namespace gramwright {

namespace {

/// Predicates that a grammar may not replace.
constexpr std::string_view reservedLibrary =
#include "engine/prolog/system.pl.inc"
    ;
/// Predicates that give way to a grammar's own.
constexpr std::string_view library =
#include "engine/prolog/library.pl.inc"
    ;

void compileLibrary(Program& program, std::string_view text, bool isReserved) {
    Watchdog watchdog({.seconds = 0});
    SyntaxArena arena;
    FormArena forms;
    Diagnostics diagnostics;
    const OperatorTable operators = OperatorTable::standard();
    Reader reader(text, Span::noFile,
                  {program.symbols(), operators, arena, diagnostics, watchdog.limits().nesting});
    while (const std::optional<Statement> clause = reader.next()) {
        Lowering lowering(forms, watchdog);
        const ClauseForm form = lowerPrologClause(lowering, program, *clause, Space::System);
        const ProcedureId id = program.procedureId(Space::System, headOf(clause->term).functor());
        program.addClause(id, compileClause(form, program.types()));
        program.edit(id).isReserved = isReserved;
    }
    program.indexProcedures();
    if (diagnostics.errorCount() > 0)
        throw std::logic_error("in the Prolog library: " + diagnostics.entries().front().message);
}

} // namespace

void Builtins::reserve(std::string_view name, std::uint32_t arity, Native native) {
    offer(name, arity, std::move(native));
    m_program.edit(procedureId(name, arity)).isReserved = true;
}

void Builtins::offer(std::string_view name, std::uint32_t arity, Native native) {
    m_program.defineNative({symbol(name), arity}, std::move(native));
}

void addLibrary(Program& program, std::string_view text) {
    compileLibrary(program, text, false);
}

void installProlog(Program& program) {
    Builtins builtins(program);
    for (const auto define : {defineArithmetic, defineControl, defineDatabase, defineInspection,
                              defineOperators, defineOrdering, defineOutput, defineText})
        define(builtins);
    compileLibrary(program, reservedLibrary, true);
    addLibrary(program, library);
    program.edit(builtins.procedureId("catch", 3)).catches = true;
}

} // namespace gramwright
