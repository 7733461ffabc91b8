#pragma once

#include "engine/grammar/lowering.h"

namespace gramwright::ale {

/// One clause of a macro, applied to one use.
struct Substitution {
    /// A parameter that is one node, which its argument and any guard describe.
    struct Shared {
        Form variable;
        Closure argument;
        std::optional<Closure> guard;
    };

    Closure body;
    /// Where the head has a pattern and the use a variable, the two are unified at run time.
    std::vector<Form> equations;
    std::vector<Shared> shared;
};

/// Nothing if the head of `Head macro Body` cannot match the use.
std::optional<Substitution> substitute(Lowering& lowering, const Statement& macro, Closure use);

/// For TRALE's `Head := Body`, whose parameters are `X` or `X-Guard`. Inside a term, a parameter is
/// still its argument's text.
Substitution share(Lowering& lowering, const Statement& macro, Closure use);

/// Whether its head holds anything but variables.
bool hasPatterns(const Statement& macro);

/// Whether substituting for this use would go on for ever.
bool isEndless(std::span<const Statement> macros, Closure use);

} // namespace gramwright::ale
