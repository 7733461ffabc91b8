// What the sample grammars promise beyond the counts in their suites.

#include "engine/print/line_form.h"
#include "engine/suites/suite.h"
#include "engine/workbench/project.h"
#include "tests/support/text_checks.h"

#include <QTest>
#include <fmt/format.h>

#include <algorithm>
#include <set>

using namespace gramwright;

namespace {

/// A description of a typed value and all below it. It says nothing of sharing.
std::string descriptionOf(const Structure& structure, Structure::NodeId node) {
    std::string text = structure[node].label;
    for (const Structure::Arc& arc : structure[node].arcs)
        text += fmt::format(", {}:({})", arc.feature, descriptionOf(structure, arc.target));
    return text;
}

std::string meaningOf(const Result& reading) {
    const Structure& sign = reading.structure;
    for (const Structure::Arc& arc : sign[sign.roots.front().node].arcs) {
        if (arc.feature == "sem")
            return descriptionOf(sign, arc.target);
    }
    qFatal("a reading has no meaning");
}

std::string withSpaces(const std::vector<std::string>& words) {
    return fmt::to_string(fmt::join(words, " "));
}

class Sample {
public:
    explicit Sample(std::string_view name)
        : m_project(loadProject(
              fmt::format("{0}/grammars/{1}/{1}.gramwright", GRAMWRIGHT_SOURCE_DIR, name))),
          m_session(compile(m_project.grammarSource()).grammar) {}

    std::vector<SuiteItem> suite() const { return loadSuite(m_project.suite); }

    /// The sentence as the lexicon spells it.
    std::string spelling(const std::string& sentence) {
        return withSpaces(m_session.run({.input = sentence}).words);
    }

    std::vector<Result> parse(const std::string& sentence) {
        return resultsOf({.input = sentence, .root = m_project.root});
    }

    std::set<std::string> generate(const std::string& description) {
        std::set<std::string> strings;
        for (const Result& result : resultsOf({Command::Generate, description}))
            strings.insert(withSpaces(result.words));
        return strings;
    }

private:
    std::vector<Result> resultsOf(const Request& request) {
        std::vector<Result> results;
        const Answer answer = m_session.run(request, [&](const Result& result) {
            results.push_back(result);
            return true;
        });
        if (answer.failure)
            QTest::qFail(answer.failure->message.c_str(), __FILE__, __LINE__);
        return results;
    }

    Project m_project;
    Session m_session;
};

} // namespace

class SamplesTest : public QObject {
    Q_OBJECT

private slots:
    void spanishGoesFromWordsToMeaningAndBack_data() {
        QTest::addColumn<std::string>("sentence");
        for (const SuiteItem& item : m_spanish.suite()) {
            if (item.grammatical)
                QTest::newRow(item.sentence.c_str()) << item.sentence;
        }
    }

    void spanishGoesFromWordsToMeaningAndBack() {
        QFETCH(std::string, sentence);
        const std::vector<Result> readings = m_spanish.parse(sentence);
        QVERIFY(!readings.empty());
        for (const Result& reading : readings) {
            const std::string meaning = meaningOf(reading);
            const auto strings = m_spanish.generate(fmt::format("s, sem:({})", meaning));
            QVERIFY2(strings.contains(m_spanish.spelling(sentence)), meaning.c_str());
            for (const std::string& string : strings) {
                const std::vector<Result> again = m_spanish.parse(string);
                QVERIFY2(std::ranges::count(again, meaning, meaningOf) > 0, string.c_str());
            }
        }
    }

    void spanishMayLeaveItsSubjectUnsaid() {
        const auto strings = m_spanish.generate("s, sem:(seek, actor:speaker, target:ana)");
        COMPARE_TEXT(fmt::to_string(fmt::join(strings, "; ")), "busco a ana; yo busco a ana");
    }

    void dutchDependenciesCross() {
        const auto readings = Sample("categorial").parse("omdat Anna Bram de eenden ziet voeren");
        QCOMPARE(readings.size(), 1U);
        COMPARE_TEXT(lineForm(readings[0].structure),
                     "reason{sem:a_(because(see(anna,feed(bram,the(ducks)))))}");
    }

    void thePuzzleHasItsAnswer() {
        const auto readings = Sample("puzzle").parse("Ada says Ben is a knave. "
                                                     "Ben says Ada and Cleo are alike. "
                                                     "Cleo says Ben is a knave.");
        QCOMPARE(readings.size(), 1U);
        COMPARE_TEXT(lineForm(readings[0].structure),
                     "solution{island:island{ada:knave ben:knight cleo:knave}}");
    }

private:
    Sample m_spanish{"spanish"};
};

QTEST_APPLESS_MAIN(SamplesTest)
#include "samples_test.moc"
