// Every command must end in order on the samples' sentences, however they are damaged.
// DAMAGE_SEEDS=N runs it with so many seeds, where one is usual.

#include "engine/workbench/project.h"
#include "tests/app/cli/cli_run.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"

#include <QDir>
#include <QTest>
#include <fmt/ranges.h>

#include <random>

namespace gramwright {
namespace {

using Words = std::vector<std::string>;

Words wordsIn(const std::string& text) {
    std::istringstream stream(text);
    return {std::istream_iterator<std::string>(stream), {}};
}

std::string sampleNamed(std::string_view name) {
    return fmt::format("{0}/grammars/{1}/{1}.gramwright", GRAMWRIGHT_SOURCE_DIR, name);
}

class Damage {
public:
    Damage(const Project& project, unsigned seed) : m_random(seed) {
        for (const SuiteItem& item : loadSuite(project.suite))
            m_sentences.push_back(wordsIn(item.sentence));
    }

    std::string anyWord() { return oneOf(oneOf(m_sentences)); }
    Words sentence() { return of(oneOf(m_sentences)); }

    /// Mostly a slip that leaves every word known, since only that reaches the parser.
    Words of(Words words) {
        static const Words strays{"(", "]", "'", ",", "X", "_", "0", "ñ", "\xFF"};
        for (std::size_t slips = 1 + below(2); slips > 0 && !words.empty(); --slips) {
            const auto word = words.begin() + static_cast<std::ptrdiff_t>(below(words.size()));
            const std::size_t kind = below(10);
            if (kind < 3)
                *word = anyWord();
            else if (kind < 5)
                words.insert(word, anyWord());
            else if (kind < 7)
                std::swap(*word, words[below(words.size())]);
            else if (kind < 9)
                words.erase(word);
            else
                word->replace(below(word->size()), 1, oneOf(strays));
        }
        return words;
    }

private:
    std::size_t below(std::size_t end) { return m_random() % end; }
    template <typename Item>
    const Item& oneOf(const std::vector<Item>& items) {
        return items[below(items.size())];
    }

    std::mt19937 m_random;
    std::vector<Words> m_sentences;
};

} // namespace

class DamagedInputTest : public QObject {
    Q_OBJECT

private slots:
    static void everyCommandEndsInOrder_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<int>("seed");
        const QDir samples(GRAMWRIGHT_SOURCE_DIR "/grammars");
        for (int seed = 0; seed < std::max(1, qEnvironmentVariableIntValue("DAMAGE_SEEDS"));
             ++seed) {
            for (const QString& name : samples.entryList(QDir::Dirs | QDir::NoDotAndDotDot))
                QTest::addRow("%s %d", qPrintable(name), seed)
                    << sampleNamed(name.toStdString()).c_str() << seed;
        }
    }

    static void everyCommandEndsInOrder() {
        QFETCH(QString, file);
        QFETCH(int, seed);
        const Project project = loadProject(file.toStdString());
        Damage damage(project, static_cast<unsigned>(seed));
        std::string sentences;
        std::string words;
        std::string typed;
        std::string descriptions = project.root + '\n';
        for (int count = 0; count < 6; ++count) {
            const Words sentence = damage.sentence();
            sentences += fmt::format("{}\n", fmt::join(sentence, " "));
            typed += fmt::format("rec [{}].\ny\nn\nparse {}\n", fmt::join(sentence, ","),
                                 fmt::join(sentence, " "));
            words += fmt::format("{}\n", fmt::join(damage.of({damage.anyWord()}), " "));
            descriptions += fmt::format("{}\n", fmt::join(damage.of(wordsIn(project.root)), " "));
        }
        descriptions += sentences;
        const ScratchFolder folder;
        const Words suite{"--suite", folder.write("damaged.suite", sentences)};

        const auto check = [&](const char* command, const std::string& input, Words more = {}) {
            Words arguments = wordsIn(command);
            arguments.insert(arguments.end(), {file.toStdString(), "--max-seconds", "0.3"});
            arguments.insert(arguments.end(), more.begin(), more.end());
            const CliRun run(arguments, {.in = input});
            const std::string report = fmt::format("{}\n{}{}", command, input, run.err);
            QVERIFY2(run.status <= 3 && run.err.find("--help") == std::string::npos,
                     report.c_str());
            if (!std::string_view(command).ends_with("--json"))
                return;
            const QList<QJsonObject> objects = run.objects();
            if (run.status == 3 && !objects.value(0).contains("input"))
                return; // On a busy machine, even compiling may reach the time limit.
            QVERIFY2(objects.size() == std::ranges::count(input, '\n'), report.c_str());
            QVERIFY2(!objects.contains(QJsonObject()), report.c_str());
        };
        for (const char* command :
             {"parse --max 3", "parse --max 3 --plain --expand --json", "explain --json",
              "explain --subsumption", "trace --max 2000 --json", "trace --skip rule --max 200"})
            check(command, sentences);
        for (const char* command : {"generate --max 2", "query --max 2 --json", "mgsat --max 2",
                                    "trace --generate --max 200", "trace --query --max 200"})
            check(command, descriptions);
        check("lex --json", words);
        check("trace --lex --max 200", words);
        check("shell", typed);
        check("test --record", "", suite);
        check("test --plain", "", suite);
    }

    static void explainsAClashInsideAConstraint() {
        const CliRun run({"explain", sampleNamed("japanese"), "-i", "taro ga amai kami wo mi ta",
                          "-i", "sakana ga ne ru", "--max-seconds", "2"});
        QCOMPARE(run.status, 0);
        VERIFY_CONTAINS(run.out, "'person' clashes with 'food' at sort");
    }

    static void looksUpNamesAndPronounsOnce() {
        const CliRun run(
            {"lex", sampleNamed("discourse"), "-i", "nora", "-i", "she", "--count", "--max", "5"});
        QCOMPARE(run.out, "1\n1\n");
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::DamagedInputTest)
#include "damaged_input_test.moc"
