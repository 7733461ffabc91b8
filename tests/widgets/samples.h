#pragma once

#include "engine/values/structure.h"
#include "engine/values/tree.h"
#include "widgets/picture/picture_view.h"
#include "widgets/types/type_order.h"

#include <memory>

namespace gramwright {

/// Reads the line form of a typed structure, as in `s{a:#1=x b:#1}`. The types `ne` and `nil` are
/// lists, and a `?` after a type marks it as saying nothing. `_` is no type, and `$f{1:x 2:y}` is
/// the term f(x,y).
std::shared_ptr<const Structure> structureFrom(const QString& text);

/// Reads `(S (NP kim) (VP (V sees) (NP)))`. A node with no word and no daughter is a trace.
Tree treeFrom(const QString& text);

/// Reads `top: a b; a: c; b: c`, which lists subtypes.
Hierarchy hierarchyFrom(const QString& text);

/// Words that markup would take for its own.
QStringList awkwardWords();

QStringList textsOf(const Picture& picture);
/// Names two texts that overlap, or one that leaves the picture. Empty if there is none.
QString firstCollision(const Picture& picture);

void clickOn(PictureView& view, const QRectF& area);

} // namespace gramwright
