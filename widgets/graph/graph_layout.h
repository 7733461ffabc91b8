#pragma once

// Graphviz only places boxes. It is told their sizes as we measure them and never sees the text,
// so its fonts and its quoting cannot matter. It runs as a child process, because its library is
// not thread-safe and its licence does not let it be linked with QScintilla.

#include "engine/text/limits.h"
#include "widgets/graph/graph.h"

#include <stdexcept>
#include <vector>

namespace gramwright {

struct GraphLayout {
    Graph graph;
    Picture picture;
    std::vector<QRectF> boxes; ///< One for each node.
};

/// The message says what the user can do about it.
class GraphvizError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Waits for `dot`, so it is not for the GUI thread. Throws GraphvizError, or Stopped.
GraphLayout layOut(Graph graph, const StopFlag* stop = nullptr);

} // namespace gramwright
