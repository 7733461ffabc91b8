#pragma once

#include "widgets/avm/matrix_outline.h"
#include "widgets/picture/picture.h"

#include <cstddef>
#include <optional>
#include <vector>

namespace gramwright {

/// An attribute-value matrix as a textbook sets it, and where each value went.
struct MatrixLayout {
    /// One use of a node. A rectangle is empty where the item lacks that part.
    struct Item {
        Use use;
        Structure::NodeId node = 0;
        std::optional<std::size_t> parent;
        bool foldable = false;
        QRectF name;
        QRectF tag;
        QRectF value; ///< With its brackets.
        QRectF label; ///< The type or term, within the value.

        /// The small part that stands for the whole item.
        QRectF handle() const;
    };

    Picture picture;
    std::vector<Item> items; ///< In reading order.

    /// The innermost item at a point.
    std::optional<std::size_t> itemAt(QPointF point) const;
    std::optional<std::size_t> itemFor(Use use) const;
};

MatrixLayout layOut(const MatrixOutline& outline);

} // namespace gramwright
