#pragma once

#include "engine/machine/program.h"
#include "engine/values/structure.h"

#include <map>

namespace gramwright {

/// A frozen `$record` of a structure's roots. The names and procedures that its run added mean
/// nothing to another run, so it notes which those are.
struct Structure::Original {
    Original(const Program& program, std::span<const Cell> frozen);

    /// Whether a program is a layer on the grammar that this came from.
    bool fits(const Program& program) const { return m_types.lock() == program.sharedTypes(); }
    /// Whether `cellsFor` has to leave the waiting goals out.
    bool losesGoals(const Program& program) const { return m_hasOwnGoals && !isFrom(program); }
    Frozen cellsFor(Program& program) const;

private:
    bool isFrom(const Program& program) const { return m_layer == program.identity(); }

    Frozen m_cells;
    std::weak_ptr<const TypeSystem> m_types;
    std::shared_ptr<const void> m_layer;
    std::map<Symbol, std::string> m_ownNames;
    bool m_hasOwnGoals = false;
};

} // namespace gramwright
