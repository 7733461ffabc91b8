#include "engine/prolog/builtins.h"

#include "engine/prolog/libraries.h"

namespace gramwright {

namespace {

/// Predicates that a grammar may not replace.
constexpr std::string_view reservedLibrary =
#include "engine/prolog/system.pl.inc"
    ;
/// Predicates that give way to a grammar's own.
constexpr std::string_view replaceableLibrary =
#include "engine/prolog/library.pl.inc"
    ;

} // namespace

void Builtins::reserve(std::string_view name, std::uint32_t arity, Native native) {
    offer(name, arity, std::move(native));
    m_program.edit(procedureId(name, arity)).isReserved = true;
}

void Builtins::offer(std::string_view name, std::uint32_t arity, Native native) {
    m_program.defineNative({symbol(name), arity}, std::move(native));
}

void addLibrary(Program& program, std::string_view text) {
    compileLibrary(program, text);
}

void installProlog(Program& program) {
    Builtins builtins(program);
    for (const auto define : {defineArithmetic, defineControl, defineDatabase, defineInspection,
                              defineOperators, defineOrdering, defineOutput, defineText})
        define(builtins);
    for (const ProcedureId id : compileLibrary(program, reservedLibrary))
        program.edit(id).isReserved = true;
    addLibrary(program, replaceableLibrary);
    program.edit(builtins.procedureId("catch", 3)).catches = true;
    program.indexProcedures();
}

} // namespace gramwright
