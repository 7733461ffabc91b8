#pragma once

#include "engine/print/text_guard.h"
#include "engine/values/structure.h"

#include <string>
#include <string_view>

namespace gramwright {

struct TermStyle {
    bool quoted = true;
    bool operators = true;
    bool numberedVariables = false; ///< Write '$VAR'(0) as A, as write/1 does.
};

/// A node that is not typed, as Prolog writes it. An `a_` atom shows only its term.
std::string termText(const Structure& structure, Structure::NodeId node, TermStyle style = {},
                     const TextBounds& bounds = {});

bool isInfixOperator(const OperatorTable& operators, std::string_view name);

/// A name in quotes if Prolog could not read it back without them.
std::string quotedIfNeeded(std::string_view name);

} // namespace gramwright
