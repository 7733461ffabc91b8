#include "engine/grammar/grammar.h"

#include "engine/grammar/compiler.h"

namespace gramwright {

void Grammar::define(ProcedureId procedure, ClauseForm form) {
    program.addClause(procedure, compileClause(form, program.types()));
    definitions.push_back({procedure, std::move(form)});
}

} // namespace gramwright
