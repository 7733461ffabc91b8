#include "app/cli/inputs.h"

#include "app/cli/input_lines.h"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

namespace gramwright {

void Inputs::declare(Options& options) {
    options.addText(
        {"-i,--input", "TEXT",
         fmt::format("A {}; may be repeated. Without it, one a line from standard input", m_noun)},
        [this](const std::string& input) { m_given.push_back(input); });
}

void Inputs::forEach(Console& console, bool isForScript,
                     const std::function<void(std::string)>& action) const {
    if (!m_given.empty()) {
        std::ranges::for_each(m_given, action);
        return;
    }
    if (console.inIsTerminal)
        console.err << fmt::format("Type one {} a line. Ctrl-D ends.\n", m_noun);
    InputLines lines(console.in, console.err);
    while (!console.interrupted) {
        std::optional<std::string> line = lines.next();
        if (!line)
            break;
        if (isForScript || !withoutLayout(*line).empty())
            action(std::move(*line));
    }
}

} // namespace gramwright
