#pragma once

#include "engine/dialects/ud/agenda.h"

namespace gramwright::ud {

/// The gates of the lazy constraints that are built in.
struct Primitives {
    ProcedureId append = 0;    ///< (A, B, Result)
    ProcedureId extract = 0;   ///< (List, Element, Result)
    ProcedureId join = 0;      ///< (A, B, Result)
    ProcedureId attribute = 0; ///< (Structure, Name, Value)
    ProcedureId descend = 0;   ///< (Structure, Name, Value, the list of structures passed)
};

Primitives definePrimitives(Grammar& grammar, Agenda& agenda);

} // namespace gramwright::ud
