#pragma once

#include "widgets/types/type_order.h"

#include <QString>

namespace gramwright {

/// Rich text with a type's neighbours, features, constraints and joins. Each type that it names
/// links to `type:INDEX`.
QString typeCard(const TypeOrder& types, std::size_t type);

} // namespace gramwright
