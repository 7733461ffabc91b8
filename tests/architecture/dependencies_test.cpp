// Holds every #include in the product to the rules of dependence in docs/architecture.md.

#include "tests/architecture/product_files.h"

#include <QRegularExpression>
#include <QTest>

#include <algorithm>

namespace {

/// What each file includes, as written: `"engine/text/limits.h"` or `<vector>`.
using Includes = QMap<QString, QStringList>;

bool matches(const QString& text, const QString& pattern) {
    return text.contains(QRegularExpression(pattern));
}

Includes productIncludes() {

    const QRegularExpression directive(R"(^\s*#\s*include\s*(<.+?>|".+?"))",
                                       QRegularExpression::MultilineOption);
    Includes includes;
    const QMap<QString, QString> sources = productSources();
    for (const QString& file : sources.keys()) {
        QStringList& names = includes[file];
        for (const auto& match : directive.globalMatch(sources[file]))
            names.append(match.captured(1));
    }
    return includes;
}

QString unquoted(const QString& name) {
    return name.mid(1, name.size() - 2);
}

/// The project's headers that a file includes, and those that they include in turn.
QStringList reachedFrom(const QString& file, const Includes& includes) {
    QStringList reached{file};
    for (qsizetype next = 0; next < reached.size(); ++next) {
        for (const QString& name : includes.value(reached[next])) {
            if (name.startsWith('"') && !reached.contains(unquoted(name)))
                reached.append(unquoted(name));
        }
    }
    return reached;
}

QStringList engineFolders() {
    return {"text",    "reader",  "values", "print",     "signature",   "machine",  "grammar",
            "lexicon", "prolog",  "chart",  "generator", "constraints", "debugger", "explain",
            "suites",  "runtime", "shell",  "dialects",  "language",    "workbench"};
}

bool comesLaterInEngine(const QString& header, const QString& file) {
    const QStringList order = engineFolders();
    const qsizetype headerRank = order.indexOf(header.section('/', 1, 1));
    return headerRank < 0 || headerRank > order.indexOf(file.section('/', 1, 1));
}

bool isForWidgets(const QString& header) {
    return matches(header, "^(widgets/|engine/(text|values|print)/)");
}

QString ruleAgainstLibrary(const QString& file, const QString& header) {
    if (matches(header, "^(engine|widgets|app|tests)/"))
        return "the project's headers are named in quotes";
    if (matches(file, "^(engine|app/cli)/") && matches(header, "^(Q|q[a-z_]+\\.h)"))
        return "the engine and the command line use no Qt";
    if (file.startsWith("engine/") && header == "iostream")
        return "the engine does not print";
    return {};
}

QString ruleAgainstOwn(const QString& file, const QString& header, const Includes& includes) {
    if (header.endsWith(".moc") || header.endsWith(".inc"))
        return {};
    if (!includes.contains(header))
        return "a header is named from the project's root, and is part of the product";
    if (file.startsWith("engine/")) {
        if (!header.startsWith("engine/") || comesLaterInEngine(header, file))
            return "an engine folder uses only those before it";
        if (matches(header, "^engine/dialects/.+/") && !file.startsWith("engine/dialects/"))
            return "a dialect is known only by its row";
    } else if (file.startsWith("widgets/")) {
        const QStringList reached = reachedFrom(header, includes);
        if (!std::ranges::all_of(reached, isForWidgets))
            return "widgets use only the engine's plain values";
    } else if (header.startsWith("engine/")) {
        if (!matches(header, "^engine/(text|values|print|workbench)/"))
            return "the programs run grammars through the workbench";
    } else if (file.startsWith("app/cli/") != header.startsWith("app/cli/")) {
        return "the two programs share only the engine";
    }
    return {};
}

QStringList breaches(const Includes& includes) {
    QStringList found;
    for (const QString& file : includes.keys()) {
        for (const QString& name : includes[file]) {
            const QString rule = name.startsWith('<')
                                     ? ruleAgainstLibrary(file, unquoted(name))
                                     : ruleAgainstOwn(file, unquoted(name), includes);
            if (!rule.isEmpty())
                found.append(QString("%1 includes %2, but %3").arg(file, name, rule));
        }
    }
    return found;
}

} // namespace

class DependenciesTest : public QObject {
    Q_OBJECT

private slots:
    void theProductKeepsTheRules() {
        const Includes includes = productIncludes();
        QVERIFY(includes["engine/workbench/workbench.h"].contains("<memory>"));
        const QStringList found = breaches(includes);
        QVERIFY2(found.isEmpty(), qPrintable(found.join('\n')));
    }

    void theFoldersAreThoseOfTheDesign() {
        const QDir root(GRAMWRIGHT_SOURCE_DIR);
        const auto foldersIn = [&](const QString& path) {
            return QDir(root.filePath(path))
                .entryList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Name);
        };
        QStringList expected = engineFolders();
        expected.sort();
        QCOMPARE(foldersIn("engine"), expected);
        for (const QString part : {"engine", "widgets", "app"}) {
            for (const QString& folder : foldersIn("tests/" + part))
                QVERIFY2(foldersIn(part).contains(folder),
                         qPrintable("tests/" + part + '/' + folder));
        }
    }

    void eachRuleCatchesABreach_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("rule");
        const auto row = [](const char* file, const char* name, const char* rule) {
            QTest::addRow("%s %s", file, name) << file << name << rule;
        };
        row("engine/text/a.cpp", "<QString>", "no Qt");
        row("app/cli/a.cpp", "<QtCore/qglobal.h>", "no Qt");
        row("engine/text/a.cpp", "<iostream>", "does not print");
        row("engine/text/a.cpp", "<engine/machine/heap.h>", "in quotes");
        row("engine/text/a.cpp", R"("../machine/heap.h")", "from the project's root");
        row("engine/text/a.cpp", R"("engine/machine/heap.h")", "only those before it");
        row("engine/workbench/a.cpp", R"("widgets/view.h")", "only those before it");
        row("engine/language/a.cpp", R"("engine/dialects/ale/roles.h")", "by its row");
        row("widgets/a.cpp", R"("app/ide/window.h")", "plain values");
        row("widgets/a.cpp", R"("engine/print/uses_reader.h")", "plain values");
        row("app/ide/a.cpp", R"("engine/machine/heap.h")", "through the workbench");
        row("app/cli/a.cpp", R"("widgets/view.h")", "share only the engine");
    }

    void eachRuleCatchesABreach() {
        QFETCH(QString, file);
        QFETCH(QString, name);
        QFETCH(QString, rule);
        const QStringList found =
            breaches({{"engine/machine/heap.h", {"<vector>"}},
                      {"engine/reader/lexer.h", {}},
                      {"engine/print/uses_reader.h", {R"("engine/reader/lexer.h")"}},
                      {"engine/dialects/ale/roles.h", {}},
                      {"widgets/view.h", {"<QWidget>"}},
                      {"app/ide/window.h", {R"("widgets/view.h")"}},
                      {file, {name}}});
        QCOMPARE(found.size(), 1);
        QVERIFY2(found.front().contains(rule), qPrintable(found.front()));
    }
};

QTEST_APPLESS_MAIN(DependenciesTest)
#include "dependencies_test.moc"
