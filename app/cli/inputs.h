#pragma once

#include "app/cli/subcommand.h"

namespace gramwright {

/// A command's inputs, which come from -i or else from standard input.
class Inputs {
public:
    /// As in "sentence".
    explicit Inputs(std::string noun) : m_noun(std::move(noun)) {}

    void declare(Options& options);
    /// Stops early at Ctrl-C. A script matches the nth answer to the nth line, so only people are
    /// spared the blank ones.
    void forEach(Console& console, bool isForScript,
                 const std::function<void(std::string)>& action) const;

private:
    std::string m_noun;
    std::vector<std::string> m_given;
};

} // namespace gramwright
