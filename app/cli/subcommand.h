#pragma once

#include "app/cli/console.h"
#include "app/cli/exit_status.h"

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace gramwright {

/// A command line that asks for something impossible. The message says what to do instead.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Where a command declares what it accepts. It keeps the argument parser's large header out of
/// every file but one.
class Options {
public:
    struct Option {
        std::string names; ///< As in "-j,--jobs".
        std::string placeholder;
        std::string help;
        std::string heading = "Options";
        std::uint64_t least = 1; ///< For a number.
    };

    /// Called for each use of an option, in order. It may throw UsageError.
    template <typename Value>
    using Reader = std::function<void(const Value&)>;

    virtual void addArguments(const std::string& placeholder, const std::string& help,
                              std::vector<std::string>& values) = 0;
    virtual void addFlag(const std::string& names, const std::string& help, bool& isSet) = 0;
    virtual void addText(const Option& option, Reader<std::string> read) = 0;
    /// Takes a whole number from the option's least to `most`.
    virtual void addNumber(const Option& option, std::uint64_t most,
                           Reader<std::uint64_t> read) = 0;

protected:
    ~Options() = default;
};

/// One command of gramwright-cli. To add one, derive from this and list it in command_line.cpp.
class Subcommand {
public:
    virtual ~Subcommand() = default;

    virtual std::string name() const = 0;
    virtual std::string summary() const = 0;
    virtual void declare(Options& options) = 0;

    /// Called once the options are read. It may throw UsageError.
    virtual ExitStatus run(Console& console) = 0;
};

} // namespace gramwright
