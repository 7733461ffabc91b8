#include "app/cli/command_line.h"

#include "app/cli/check_command.h"
#include "app/cli/explain_command.h"
#include "app/cli/input_commands.h"
#include "app/cli/shell_command.h"
#include "app/cli/test_command.h"
#include "app/cli/trace_command.h"
#include "engine/text/spelling.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <memory>
#include <new>

namespace gramwright {
namespace {

constexpr std::string_view programName = "gramwright-cli";

using Subcommands = std::vector<std::unique_ptr<Subcommand>>;

Subcommands allSubcommands() {
    Subcommands commands;
    commands.push_back(std::make_unique<CheckCommand>());
    commands.push_back(std::make_unique<ParseCommand>());
    commands.push_back(std::make_unique<GenerateCommand>());
    commands.push_back(std::make_unique<QueryCommand>());
    commands.push_back(std::make_unique<MgsatCommand>());
    commands.push_back(std::make_unique<LexCommand>());
    commands.push_back(std::make_unique<ExplainCommand>());
    commands.push_back(std::make_unique<TraceCommand>());
    commands.push_back(std::make_unique<TestCommand>());
    commands.push_back(std::make_unique<ShellCommand>());
    return commands;
}

/// Reads one command's arguments with CLI11.
class ArgumentParser final : public Options {
public:
    explicit ArgumentParser(Subcommand& command)
        : m_app(command.summary(), fmt::format("{} {}", programName, command.name())) {
        m_app.set_help_flag("-h,--help", "Show this help");
        m_app.allow_extras();
        command.declare(*this);
    }

    /// Returns false if the arguments ask for help.
    bool parse(const std::vector<std::string>& arguments) {
        try {
            m_app.parse(std::vector(arguments.rbegin(), arguments.rend()));
        } catch (const CLI::CallForHelp&) {
            return false;
        } catch (const CLI::ParseError& error) {
            throw UsageError(error.what());
        }
        refuseUnknownOptions();
        return true;
    }

    std::string help() const { return m_app.help(); }

    void addArguments(const std::string& placeholder, const std::string& help,
                      std::vector<std::string>& values) override {
        m_app.add_option(placeholder, values, help)->type_name("");
    }

    void addFlag(const std::string& names, const std::string& help, bool& isSet) override {
        m_app.add_flag(names, isSet, help);
    }

    void addText(const Option& option, Reader<std::string> read) override {
        const CLI::callback_t readEach = [read = std::move(read)](const CLI::results_t& texts) {
            std::ranges::for_each(texts, read);
            return true;
        };
        m_app.add_option(option.names, readEach, option.help)
            ->type_name(option.placeholder)
            ->group(option.heading)
            ->take_all();
    }

    void addNumber(const Option& option, std::uint64_t most, Reader<std::uint64_t> read) override {
        const std::string name = option.names.substr(option.names.find("--"));
        addText(option, [name, least = option.least, most,
                         read = std::move(read)](const std::string& text) {
            std::uint64_t number = 0;
            const char* const end = text.data() + text.size();
            const auto [last, fault] = std::from_chars(text.data(), end, number);
            if (last != end || fault != std::errc() || number < least || number > most)
                throw UsageError(fmt::format("{} takes a whole number from {} to {}; not '{}'",
                                             name, least, most, text));
            read(number);
        });
    }

private:
    void refuseUnknownOptions() const {
        std::vector<std::string> unknown = m_app.remaining();
        std::erase(unknown, "--");
        if (unknown.empty())
            return;
        std::vector<std::string> names;
        for (const CLI::Option* option : m_app.get_options())
            names.push_back(option->get_name());
        throw UsageError(fmt::format("unknown option '{}'{}", unknown.front(),
                                     didYouMean(unknown.front(), {names.begin(), names.end()})));
    }

    CLI::App m_app;
};

std::string overview(const Subcommands& commands) {
    std::string text = fmt::format("Runs and tests unification grammars.\n"
                                   "Usage: {} COMMAND GRAMMAR... [options]\n\nCommands:\n",
                                   programName);
    for (const auto& command : commands)
        text += fmt::format("  {:<10}{}\n", command->name(), command->summary());
    return text + fmt::format("\n'{0} COMMAND --help' lists a command's options, and\n"
                              "'{0} --version' gives the version.\n",
                              programName);
}

Subcommand& findCommand(const Subcommands& commands, const std::string& name) {
    std::vector<std::string> names;
    for (const auto& command : commands) {
        if (command->name() == name)
            return *command;
        names.push_back(command->name());
    }
    const std::string hint = didYouMean(name, {names.begin(), names.end()});
    if (!hint.empty())
        throw UsageError(fmt::format("unknown command '{}'{}", name, hint));
    throw UsageError(
        fmt::format("'{}' is not a command; start with one of: {}", name, fmt::join(names, ", ")));
}

ExitStatus dispatch(const std::vector<std::string>& arguments, Console& console) {
    const Subcommands commands = allSubcommands();
    if (arguments.empty()) {
        console.err << overview(commands);
        return ExitStatus::Error;
    }
    const std::string& first = arguments.front();
    if (first == "--help" || first == "-h" || first == "help") {
        console.out << overview(commands);
    } else if (first == "--version") {
        console.out << programName << ' ' << GRAMWRIGHT_VERSION << '\n';
    } else {
        Subcommand& command = findCommand(commands, first);
        ArgumentParser parser(command);
        if (parser.parse({arguments.begin() + 1, arguments.end()}))
            return command.run(console);
        console.out << parser.help();
    }
    return ExitStatus::Success;
}

} // namespace

ExitStatus runCommandLine(const std::vector<std::string>& arguments, Console& console) {
    const auto fail = [&](ExitStatus status, std::string_view message) {
        console.err << programName << ": " << message << '\n';
        return status;
    };
    try {
        const ExitStatus status = dispatch(arguments, console);
        console.out.flush();
        if (console.interrupted)
            return fail(ExitStatus::Interrupted, "interrupted");
        if (!console.out)
            return fail(ExitStatus::Error, "cannot write to standard output");
        return status;
    } catch (const std::bad_alloc&) {
        return fail(ExitStatus::Limit,
                    "the system has no more memory; lower --jobs or --max-memory");
    } catch (const std::runtime_error& error) {
        return fail(ExitStatus::Error, error.what());
    }
}

} // namespace gramwright
