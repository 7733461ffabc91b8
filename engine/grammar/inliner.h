#pragma once

#include "engine/grammar/grammar.h"

namespace gramwright {

/// Puts the bodies of relations that have one clause in place of their calls.
///
/// Grammars state principles as such relations, each of which walks the same paths of the same
/// signs. In one clause the compiler sees that, and walks each path once.
class Inliner {
public:
    /// The grammar's relations must be complete.
    explicit Inliner(Grammar& grammar);

    ClauseForm inlined(const ClauseForm& clause);

private:
    FormArena& m_forms;
    std::unordered_map<ProcedureId, ClauseForm> m_relations;
};

} // namespace gramwright
