#pragma once

#include "engine/machine/machine.h"

namespace gramwright {

/// Gives a program the built-in predicates and the library. None of them reaches outside the run:
/// there is no shell, no network and no file.
void installProlog(Program& program);
/// Adds a dialect's own library, written in Prolog. A grammar's predicates may take its place.
void addLibrary(Program& program, std::string_view text);

/// Defines the predicates that are written in C++.
class Builtins {
public:
    explicit Builtins(Program& program) : m_program(program) {}

    /// One that a grammar may not replace.
    void reserve(std::string_view name, std::uint32_t arity, Native native);
    /// One that gives way to a grammar's predicate of the same name.
    void offer(std::string_view name, std::uint32_t arity, Native native);

    Symbol symbol(std::string_view name) { return m_program.symbols().intern(name); }
    ProcedureId procedureId(std::string_view name, std::uint32_t arity) {
        return m_program.procedureId(Space::System, {symbol(name), arity});
    }

private:
    Program& m_program;
};

// Each of these has a file of its own.
void defineArithmetic(Builtins& builtins);
void defineControl(Builtins& builtins);
void defineDatabase(Builtins& builtins);
void defineInspection(Builtins& builtins);
void defineOperators(Builtins& builtins);
void defineOrdering(Builtins& builtins);
void defineOutput(Builtins& builtins);
void defineText(Builtins& builtins);
// These come with a library that is compiled on demand; see libraries.h.
void defineCapture(Builtins& builtins);
void defineCoroutines(Builtins& builtins);
void defineStrings(Builtins& builtins);
void defineTabling(Builtins& builtins);

} // namespace gramwright
