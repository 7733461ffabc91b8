// A dialect is a folder and one row: nothing else knows its name or its syntax, and the row tells
// the truth about it.

#include "engine/workbench/dialect_traits.h"
#include "engine/workbench/highlight.h"
#include "engine/workbench/recheck.h"
#include "tests/architecture/product_files.h"
#include "tests/support/inline_grammar.h"

#include <QRegularExpression>
#include <QTest>

namespace gramwright {
namespace {

/// The source without its comments, which may say where an idea came from.
QString codeOf(const QString& source) {
    static const QRegularExpression token(
        "//[^\\n]*|/\\*[\\s\\S]*?\\*/|(\"(?:\\\\.|[^\"\\\\\\n])*\"|'(?:\\\\.|[^'\\\\\\n])')");
    return QString(source).replace(token, "\\1");
}

/// What gives a dialect away. The syntax of Prolog, with `-->` and `.pl`, is the engine's own.
QRegularExpression giveaways() {
    QStringList patterns{"--->",
                         "===>",
                         "\\*\\*>",
                         "\\+\\+\\+>",
                         "~~>",
                         "\"[^\"\\n]*\\b(cat>|sem_head>|lex_rule|g_features|a_ )",
                         "\"(intro|morphs)\""};
    for (const std::string& name : dialectNames()) {
        const DialectTraits traits = traitsOfDialect(name);
        patterns << QString("\"%1\"|\\b%1::").arg(QString::fromStdString(name))
                 << QString("\\b%1\\b").arg(QString::fromUtf8(traits.title));
        for (const QString& ending : QString::fromUtf8(traits.endings).split(' ')) {
            if (ending != ".pl")
                patterns << QRegularExpression::escape(ending) + "[\"\\s)]";
        }
    }
    return QRegularExpression(patterns.join('|'));
}

QStringList leaksIn(const QMap<QString, QString>& sources) {
    const QRegularExpression pattern = giveaways();
    QStringList found;
    for (const QString& file : sources.keys()) {
        if (file.startsWith("engine/dialects/"))
            continue;
        for (const auto& match : pattern.globalMatch(codeOf(sources[file])))
            found << file + ": " + match.captured();
    }
    return found;
}

GrammarSource starterOf(const std::string& dialect) {
    const DialectTraits traits = traitsOfDialect(dialect);
    const std::string file =
        "new" + std::string(traits.endings.substr(0, traits.endings.find(' ')));
    return {.files = {file},
            .unsavedText = {{file, std::string(traits.starter)}},
            .wantsOutline = true};
}

} // namespace

class DialectRowsTest : public QObject {
    Q_OBJECT

    static void addDialects() {
        QTest::addColumn<std::string>("dialect");
        for (const std::string& name : dialectNames())
            QTest::newRow(name.c_str()) << name;
    }

private slots:
    static void nothingElseKnowsADialect() {
        const QStringList found = leaksIn(productSources());
        QVERIFY2(found.isEmpty(), qPrintable(found.join('\n')));
    }

    static void aLeakIsCaught() {
        for (const char* code :
             {"if (dialect == \"gulp\")", "ale::roles(text);", "tr(\"ALE grammar\")",
              "lead = \"_ ---> \";", "\"*.patr *.txt\"", "text = \"a_ _\";"})
            QVERIFY2(leaksIn({{"app/a.cpp", code}}).size() == 1, code);
        QVERIFY(leaksIn({{"app/a.cpp", "scale(); // As ALE does."}}).isEmpty());
    }

    static void eachFolderHasARow() {
        QStringList names;
        for (const std::string& name : dialectNames())
            names << QString::fromStdString(name);
        names.sort();
        const QDir folder(GRAMWRIGHT_SOURCE_DIR "/engine/dialects");
        QCOMPARE(folder.entryList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Name), names);
        QCOMPARE(folder.entryList(QDir::Files, QDir::Name),
                 (QStringList{"dialects.cpp", "dialects.h"}));
    }

    static void theStarterIsDetectedAndParses_data() { addDialects(); }
    static void theStarterIsDetectedAndParses() {
        QFETCH(std::string, dialect);
        const Compilation compilation = compile(starterOf(dialect));
        QCOMPARE(compilation.dialect, dialect);
        QVERIFY2(compilation.diagnostics.empty(),
                 compilation.diagnostics.empty() ? "" : compilation.diagnostics[0].message.c_str());
        Session session(compilation.grammar);
        const std::string root = dialect == "cup" ? "sentence(Words, Sign)" : "";
        QCOMPARE(session.run({.input = "Birds sing.", .root = root}).count, "1");
        QCOMPARE(session.run({.input = "kim sing", .root = root}).count, "0");
    }

    static void theToolsAreThoseThatWork_data() { addDialects(); }
    static void theToolsAreThoseThatWork() {
        QFETCH(std::string, dialect);
        const Tools tools = traitsOfDialect(dialect).tools;
        GrammarSource source = starterOf(dialect);
        const Compilation compilation = compile(source);
        Session session(compilation.grammar);
        QCOMPARE(session.run({.input = "kim sings"}).edges > 0, tools.chart);
        QCOMPARE(session.run({Command::Lex, "kim"}).hasResults(), tools.lexicon);
        QCOMPARE(compilation.types > 1, tools.types);

        // A grammar may still have to say where its meanings are.
        const std::optional<Failure> failure =
            session.run({Command::Generate, dialect == "ud" ? "<* cat> = s" : "s(F)"}).failure;
        const QString refusal = QString::fromStdString(failure.value_or(Failure()).message);
        QCOMPARE(!refusal.contains(QRegularExpression("does not generate|no lexicon or generator")),
                 tools.generator);

        std::string& text = source.unsavedText.begin()->second;
        text.replace(text.rfind("plural"), 6, "singular");
        QCOMPARE(recheck(compilation, source.unsavedText).has_value(), tools.recheck);
    }

    static void theReadmeHasTheSameTools_data() { addDialects(); }
    static void theReadmeHasTheSameTools() {
        QFETCH(std::string, dialect);
        const DialectTraits traits = traitsOfDialect(dialect);
        const Tools& tools = traits.tools;
        QByteArray row = "| " + QByteArray::fromStdString(std::string(traits.title)) + " |";
        for (const bool works : {tools.chart, tools.lexicon, tools.generator, tools.types,
                                 tools.recheck, traits.expandsConstraints, tools.depthBound})
            row += works ? " yes |" : " |";
        QFile readme(GRAMWRIGHT_SOURCE_DIR "/README.md");
        QVERIFY(readme.open(QFile::ReadOnly));
        QVERIFY2(readme.readAll().contains(row + '\n'), row.constData());
    }

    static void findsAFeatureInARoot_data() {
        QTest::addColumn<std::string>("dialect");
        QTest::addColumn<std::string>("root");
        const auto row = [](const char* dialect, const char* root) {
            QTest::newRow(dialect) << std::string(dialect) << std::string(root);
        };
        row("ale", "s, number:plural");
        row("trale", "number:plural");
        row("patr", "cat:s, number:plural");
        row("gulp", "s(number:plural)");
        row("cup", "sentence(Words, {number/plural})");
        row("ud", "<* number> = plural");
    }
    static void findsAFeatureInARoot() {
        QFETCH(std::string, dialect);
        QFETCH(std::string, root);
        const std::vector<std::string_view> uses =
            usesIn(root, "number", Outline::Kind::Feature, dialect);
        QCOMPARE(uses.size(), 1U);
        QCOMPARE(uses[0].data(), &root[root.find("number")]);
        QVERIFY(usesIn(root, "plural", Outline::Kind::Feature, dialect).empty());
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::DialectRowsTest)
#include "dialect_rows_test.moc"
