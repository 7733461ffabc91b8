#include "engine/dialects/ud/lexer.h"
#include "engine/dialects/ud/ud_grammar.h"
#include "engine/print/line_form.h"
#include "engine/text/number.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::ud {

namespace {

/// Without the spaces around it, and without the full stop that a habit of Prolog may add.
std::string bare(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r");
    const std::size_t last = text.find_last_not_of(" \t\r.");
    return last == std::string_view::npos ? "" : std::string(text.substr(first, last + 1 - first));
}

class Commands final : public CommandSet {
public:
    Commands(const UdGrammar& compiled, TopLevel& host) : CommandSet(host), m_compiled(compiled) {}

    bool takesLines() const override { return true; }

    std::optional<bool> solve(const std::string& text) override {
        const std::string line = bare(text);
        Lexer lexer(line);
        const Token first = lexer.next();
        const Token second = lexer.next();
        const bool beginsEquation = second.is("=") || second.is("&&") ||
                                    (second.is("(") && second.begin == first.end()) ||
                                    second.is("/");
        if (first.kind != Token::Kind::Atom || beginsEquation)
            return ask({Command::Query, line});
        if (first.text == "halt")
            return std::nullopt;
        const auto* const row = std::ranges::find(rows, first.text, &Row::name);
        if (row == rows.end()) {
            throw BadInput(
                fmt::format("there is no command '{}'{}", first.text, suggestionFor(first.text)));
        }
        return row->carryOut(*this, bare(std::string_view(line).substr(first.end())));
    }

    std::vector<std::string_view> furtherNames() const override {
        std::vector<std::string_view> names = commandNames();

        for (const auto& [name, span] : m_compiled.definitions)
            names.push_back(name);
        return names;
    }

private:
    struct Row {
        std::string_view name;
        std::string_view operand;
        std::string_view summary;
        bool (*carryOut)(Commands&, const std::string&) = nullptr;
    };
    static const std::array<Row, 12> rows;

    static std::vector<std::string_view> commandNames() {
        std::vector<std::string_view> names(rows.size());
        std::ranges::transform(rows, names.begin(), &Row::name);
        return names;
    }

    static std::string suggestionFor(std::string_view name) {
        const std::string suggestion = didYouMean(name, commandNames());
        return suggestion.empty() ? "; 'help' lists them" : suggestion;
    }

    /// Shows results for as long as the user wants another. Returns whether there were any.
    bool ask(Request request) {
        request.root = m_root;
        request.depth = m_depth;
        m_last = request;
        if (request.command == Command::Parse)
            return parse(request);
        const ResultHandler show = [&](const Result& result) {
            if (request.command == Command::Generate) {
                dialogue.say(fmt::to_string(fmt::join(result.words, " ")));
                return true;
            }
            if (result.structure.roots.empty() && result.structure.residue.empty())
                return false;
            dialogue.show(result.structure);
            return dialogue.wantsAnother();
        };
        const std::unique_ptr<Solver> solver = m_compiled.strategy->solver(run, request, show);
        answer(*solver);
        return solver->count() > 0;
    }

    bool parse(const Request& request) {
        const std::unique_ptr<Parse> parse = m_compiled.strategy->parse(run, request);
        parse->fill();
        const std::string count = parse->readingCount();
        for (std::uint64_t number = 1; const auto reading = parse->reading(number - 1); ++number) {
            dialogue.say(
                fmt::format("\nReading {} of {}: {}", number, count, lineForm(reading->tree)));
            dialogue.show(reading->structure);
            if (std::to_string(number) == count || !dialogue.wantsAnother())
                break;
        }
        return count != "0";
    }

    bool expand() {
        if (!m_last)
            throw BadInput("there is nothing to expand yet; solve or parse something first");
        Request deeper = *m_last;
        deeper.expand = true;
        return ask(std::move(deeper));
    }

    bool setDepth(const std::string& digits) {
        if (!digits.empty()) {
            const auto rounds = numberIn<std::uint32_t>(digits);
            if (!rounds)
                throw BadInput(fmt::format("'{}' cannot be a depth; give a whole number", digits));
            m_depth = rounds;
        }
        dialogue.say(fmt::format("The depth bound is {}.", m_depth.value_or(m_compiled.depth)));
        return true;
    }

    bool setRoot(const std::string& body) {
        m_compiled.readDescription(run, body);
        m_root = body;
        return true;
    }

    bool list(const std::string& name) {
        std::set<std::string_view> names;
        for (const auto& [defined, span] : m_compiled.definitions) {
            names.insert(defined);
            if (defined == name)
                dialogue.say(m_compiled.grammar.sources.text(span));
        }
        if (name.empty())
            dialogue.say(fmt::to_string(fmt::join(names, " ")));
        else if (!names.contains(name))
            throw BadInput(fmt::format("no relation, type or rule is named '{}'{}", name,
                                       didYouMean(name, {names.begin(), names.end()})));
        return true;
    }

    bool listWords(const std::string& prefix) {
        std::vector<std::string_view> words;
        for (const std::string_view word : m_compiled.lexicon.words()) {
            if (word.starts_with(prefix))
                words.push_back(word);
        }
        if (!words.empty())
            dialogue.say(fmt::to_string(fmt::join(words, " ")));
        return !words.empty();
    }

    bool help() {
        const auto line = [&](std::string_view usage, std::string_view summary) {
            dialogue.say(fmt::format("  {:<20}{}", usage, summary));
        };
        for (const Row& row : rows)
            line(fmt::format("{} {}", row.name, row.operand), row.summary);
        line("halt", "leave");
        dialogue.say("Any other line is a body to solve, such as X ++ Y = [a, b]");
        return true;
    }

    template <Command Wanted>
    static bool request(Commands& commands, const std::string& input) {
        return commands.ask({Wanted, input});
    }

    const UdGrammar& m_compiled;

    std::optional<std::uint32_t> m_depth;
    std::string m_root;
    std::optional<Request> m_last;
};

using Text = const std::string&;

const std::array<Commands::Row, 12> Commands::rows{{
    {"parse", "SENTENCE", "show its readings", request<Command::Parse>},
    {"generate", "BODY", "show the sentences with that semantics", request<Command::Generate>},
    {"lex", "WORD", "show its entries", request<Command::Lex>},
    {"query", "BODY", "solve it, and show its variables", request<Command::Query>},
    {"mgsat", "BODY", "solve it, and show *", request<Command::Mgsat>},
    {"expand", "", "ask the last of these again, deeper",
     [](Commands& c, Text) { return c.expand(); }},
    {"depth", "[N]", "show or set the depth bound",
     [](Commands& c, Text n) { return c.setDepth(n); }},
    {"root", "[BODY]", "keep only the readings that satisfy it, or all",
     [](Commands& c, Text body) { return c.setRoot(body); }},
    {"listing", "[NAME]", "show a relation, type or rule, or name them all",
     [](Commands& c, Text name) { return c.list(name); }},
    {"words", "[PREFIX]", "list words, with those that the morphology makes",
     [](Commands& c, Text prefix) { return c.listWords(prefix); }},
    {"compile_gram", "", "read the grammar again",
     [](Commands&, Text) -> bool { TopLevel::recompile(); }},
    {"help", "", "show this", [](Commands& c, Text) { return c.help(); }},
}};

} // namespace

std::unique_ptr<CommandSet> makeCommands(const UdGrammar& compiled, TopLevel& topLevel) {
    return std::make_unique<Commands>(compiled, topLevel);
}

} // namespace gramwright::ud
