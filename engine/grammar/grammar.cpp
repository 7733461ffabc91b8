#include "engine/grammar/grammar.h"

#include "engine/grammar/compiler.h"

namespace gramwright {

Definition define(Program& program, ProcedureId procedure, ClauseForm form) {
    program.addClause(procedure, compileClause(form, program.types()));
    return {procedure, std::move(form), program.procedure(procedure).alternatives.back().clause};
}

void Grammar::define(ProcedureId procedure, ClauseForm form) {
    definitions.push_back(gramwright::define(program, procedure, std::move(form)));
}

} // namespace gramwright
