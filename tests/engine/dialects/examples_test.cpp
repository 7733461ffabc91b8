// Runs the grammars in the folders beside this file. Their comments say what must happen:
//
//     w ---> nuon.     % error: did you mean 'noun'    a diagnostic on this line; no other may
//     occur
//     %? parse kim sleeps                              a command and its input,
//     %? parse root=s max=2 subsumption | kim sleeps   or the same with options, and then:
//     %= s{subj:np}                                    each result, in order unless it is a parse
//     %^ (clause kim sleeps)                           each tree
//     %# 3                                             or only their number
//     %~ <hd> =\= <tl hd>                              each line of residue
//     %> hello                                         each line that the grammar prints
//     %! no entry for 'kim'                            part of the failure, or of a warning
//
// A case that lists no results must have none. Each is run with and without filters and packing.

#include "engine/text/encoding.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

namespace gramwright {
namespace {

using Lines = std::vector<std::string>;

struct Example {
    int line = 0;
    Request request;
    std::map<char, Lines> expected;
};

Lines linesOf(const std::string& text) {
    Lines lines;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);)
        lines.push_back(line);
    return lines;
}

Request requestOf(const std::string& text) {
    const std::map<std::string, Command> commands{{"parse", Command::Parse},
                                                  {"generate", Command::Generate},
                                                  {"query", Command::Query},
                                                  {"mgsat", Command::Mgsat},
                                                  {"lex", Command::Lex}};
    std::istringstream stream(text);
    std::string word;
    stream >> word;
    Request request{.command = commands.at(word)};
    while (text.find(" | ") != std::string::npos && stream >> word && word != "|") {
        if (word.starts_with("root="))
            request.root = word.substr(5);
        else if (word.starts_with("max="))
            request.max = std::stoull(word.substr(4));
        else if (word.starts_with("depth="))
            request.depth = std::stoul(word.substr(6));
        else if (word == "expand")
            request.expand = true;
        else
            request.subsumption = word == "subsumption";
    }
    std::getline(stream >> std::ws, request.input);
    return request;
}

std::vector<Example> examplesIn(const Lines& lines) {
    std::vector<Example> examples;
    int number = 0;
    for (const std::string& line : lines) {
        ++number;
        if (line.starts_with("%? "))
            examples.push_back({number, requestOf(line.substr(3)), {}});
        else if (line.size() >= 3 && line[0] == '%' &&
                 std::string_view("=^#~>!").find(line[1]) != std::string_view::npos)
            examples.back().expected[line[1]].push_back(line.substr(3));
    }
    return examples;
}

/// Collects every mismatch in a file, so that one run shows them all.
class Checker {
public:
    const Lines& faults() const { return m_faults; }

    void checkDiagnostics(const Lines& lines, std::vector<Diagnostic> diagnostics) {
        for (int number = 1; number <= std::ssize(lines); ++number) {
            const std::string& line = lines[static_cast<std::size_t>(number) - 1];
            for (const auto& kind : {std::pair{Severity::Error, std::string("% error: ")},
                                     {Severity::Warning, "% warning: "}}) {
                const std::size_t at = line.find(kind.second);
                if (at == std::string::npos)
                    continue;
                const auto found = std::ranges::find_if(diagnostics, [&](const Diagnostic& each) {
                    return each.location.line == number && each.severity == kind.first &&
                           each.message.find(line.substr(at + kind.second.size())) !=
                               std::string::npos;
                });
                if (found == diagnostics.end())
                    m_faults.push_back(fmt::format("line {}: missing {}", number, line.substr(at)));
                else
                    diagnostics.erase(found);
            }
        }
        for (const Diagnostic& diagnostic : diagnostics)
            m_faults.push_back(fmt::format("line {}: unexpected: {}", diagnostic.location.line,
                                           diagnostic.message));
    }

    void check(Example example, const Outcome& outcome) {
        std::map<char, Lines> found{{'#', {outcome.answer.count}},
                                    {'>', linesOf(outcome.answer.output)}};
        for (const Result& result : outcome.results) {
            found['='].push_back(textOf(result, example.request.command));
            if (example.request.command == Command::Parse)
                found['^'].push_back(lineForm(result.tree));
            std::ranges::copy(residueLines(result.structure), std::back_inserter(found['~']));
        }
        std::map<char, Lines>& expected = example.expected;
        if (!expected.contains('#') && !expected.contains('^'))
            expected.try_emplace('=');
        expected.try_emplace('>');
        for (auto& [marker, lines] : expected) {
            if (example.request.command == Command::Parse && marker != '>') {
                std::ranges::sort(lines);
                std::ranges::sort(found[marker]);
            }
            if (marker != '!' && lines != found[marker])
                m_faults.push_back(
                    fmt::format("line {}: %{} is {}", example.line, marker, found[marker]));
        }

        const std::string complaint =
            outcome.answer.failure ? outcome.answer.failure->message
                                   : fmt::format("{}", fmt::join(outcome.answer.warnings, " "));
        if (expected.contains('!') ? complaint.find(expected['!'][0]) == std::string::npos
                                   : !complaint.empty())
            m_faults.push_back(fmt::format("line {}: %! is '{}'", example.line, complaint));
    }

private:
    Lines m_faults;
};

} // namespace

class ExamplesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void holdsToItsComments_data() {
        QTest::addColumn<QString>("file");
        const std::filesystem::path here = GRAMWRIGHT_SOURCE_DIR "/tests/engine/dialects";
        for (const auto& folder : std::filesystem::directory_iterator(here)) {
            if (!folder.is_directory())
                continue;
            for (const auto& entry : std::filesystem::directory_iterator(folder)) {
                if (entry.path().extension() == ".pl" ||
                    entry.path().extension() == "." + folder.path().filename().string())
                    QTest::newRow(entry.path().lexically_relative(here).c_str())
                        << QString::fromStdString(entry.path().string());
            }
        }
    }

    static void holdsToItsComments() {
        QFETCH(QString, file);
        const std::filesystem::path path = file.toStdString();
        GrammarSource source;
        source.files = {path};
        source.dialect = path.parent_path().filename().string();
        source.limits = {.memoryMegabytes = 64, .seconds = 120, .edges = 700};
        const Compilation compilation = compile(source);
        const Lines lines = linesOf(readTextFile(path, 1'000'000).text);
        const std::vector<Example> examples = examplesIn(lines);
        QVERIFY(!examples.empty() || !compilation.diagnostics.empty());
        QVERIFY(examples.empty() || compilation.grammar);

        Checker checker;
        checker.checkDiagnostics(lines, compilation.diagnostics);
        for (Example example : examples) {
            Session session(compilation.grammar);
            const std::size_t before = checker.faults().size();
            checker.check(example, outcomeOf(session, example.request));
            example.request.plain = true;
            if (checker.faults().size() == before)
                checker.check(example, outcomeOf(session, example.request));
        }
        for (const std::string& fault : checker.faults())
            qWarning("%s", fault.c_str());
        QVERIFY(checker.faults().empty());
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::ExamplesTest)
#include "examples_test.moc"
