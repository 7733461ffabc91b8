#pragma once

// A term is written as one piece of text, unless a feature structure lies somewhere inside it.
// Then it is *open*: its arguments are drawn one by one, so that the structure can be a matrix.

#include "engine/values/structure.h"

#include <QString>

#include <vector>

namespace gramwright {

/// For each node, whether it is an open term.
std::vector<bool> findOpenTerms(const Structure& structure);

/// What is written around and between the arguments of an open term that is no list.
struct TermSigns {
    QString before;
    QString between;
    QString after;
};

/// An infix operator has brackets only where it is the operand of another.
TermSigns signsOf(const Structure& structure, Structure::NodeId term, bool isOperand);
bool isInfix(const Structure& structure, Structure::NodeId node);

} // namespace gramwright
