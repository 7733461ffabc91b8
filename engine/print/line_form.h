#pragma once

#include "engine/print/text_guard.h"
#include "engine/values/structure.h"
#include "engine/values/tree.h"

#include <string>
#include <vector>

namespace gramwright {

/// The name of a compound that stands for a tree: its arguments are a label and the daughters. If
/// the label is an atom, a snapshot holds the term that has that name.
inline constexpr std::string_view treeName = "$tree";

/// A name, in quotes where the line form needs them.
std::string lineName(std::string_view name);

/// One line for a structure, such that equal structures give equal lines. The residue is left out.
/// Like every printer of structures, it throws what a TextGuard does.
std::string lineForm(const Structure& structure);
std::string lineForm(const Structure& structure, const TextBounds& bounds);
/// The same for one node and what it reaches.
std::string lineForm(const Structure& structure, Structure::NodeId node,
                     const TextBounds& bounds = {});

/// For knowing a structure again, where a mistake does no harm: its line form, but only the first
/// megabyte.
std::string identifyingLine(const Structure& structure);

/// The texts around the arguments of a goal whose name shows their places, as `{} ++ {} = {}` does.
/// Any other name is one piece.
std::vector<std::string_view> piecesOf(std::string_view name);

/// One line for each inequation or suspended goal. A node that the roots reach is named by its
/// path, as in `<subj agr>`.
std::vector<std::string> residueLines(const Structure& structure, const TextBounds& bounds = {});

/// `(rule daughter ...)`, with `()` for an empty category.
std::string lineForm(const Tree& tree);

} // namespace gramwright
