#pragma once

#include "engine/print/indented.h"
#include "engine/text/terminal.h"
#include "engine/workbench/workbench.h"

namespace gramwright {

/// A dialect's own top level. Unlike a Session, it keeps what one command leaves for the next:
/// asserted clauses, the chart, changes to the lexicon.
///
/// It waits inside Terminal::readLine, so a window gives it a thread of its own.
class Shell {
public:
    /// Setting the stop flag ends the command that is running; the shell clears it again.
    Shell(GrammarSource source, Hidden hidden, Terminal& terminal, StopFlag& stop);
    ~Shell();
    Shell(const Shell&) = delete;
    Shell& operator=(const Shell&) = delete;

    /// Compiles the grammar, and takes commands until `halt` or the end of the input. Returns
    /// whether the grammar was without errors when it was last compiled.
    bool run();

    /// The commands, types, features, words and other names that begin with a prefix, in order.
    /// Call it from Terminal::readLine, or while that waits.
    std::vector<std::string> completions(std::string_view prefix) const;

private:
    class Implementation;
    std::unique_ptr<Implementation> m_implementation;
};

} // namespace gramwright
