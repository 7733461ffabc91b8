// Holds every #include in the product to the rules of dependence in docs/building.md.

#include <QDirIterator>
#include <QFile>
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
    const QDir root(GRAMWRIGHT_SOURCE_DIR);
    const QRegularExpression directive(R"(^\s*#\s*include\s*(<.+?>|".+?"))",
                                       QRegularExpression::MultilineOption);
    Includes includes;
    for (const char* folder : {"engine", "widgets", "app"}) {
        QDirIterator files(root.filePath(folder), {"*.h", "*.cpp"}, QDir::Files,
                           QDirIterator::Subdirectories);
        while (files.hasNext()) {
            QFile file(files.next());
            if (!file.open(QFile::ReadOnly))
                qFatal("cannot read %s", qPrintable(file.fileName()));
            QStringList& names = includes[root.relativeFilePath(file.fileName())];
            for (const auto& match : directive.globalMatch(QString::fromUtf8(file.readAll())))
                names.append(match.captured(1));
        }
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

bool comesLaterInEngine(const QString& header, const QString& file) {
    const QStringList order = QString(GRAMWRIGHT_ENGINE_FOLDERS).split(',');
    const qsizetype headerRank = order.indexOf(header.section('/', 1, 1));
    return headerRank < 0 || headerRank > order.indexOf(file.section('/', 1, 1));
}

bool isForWidgets(const QString& header) {
    return matches(header, "^(widgets/|engine/(text/|print/|workbench/highlight))");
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
    if (header.endsWith(".moc"))
        return {};
    if (!includes.contains(header))
        return "a header is named from the project's root, and is part of the product";
    if (file.startsWith("engine/")) {
        if (!header.startsWith("engine/") || comesLaterInEngine(header, file))
            return "an engine folder uses only those before it";
    } else if (file.startsWith("widgets/")) {
        const QStringList reached = reachedFrom(header, includes);
        if (!std::ranges::all_of(reached, isForWidgets))
            return "widgets use only the engine's plain values";
    } else if (header.startsWith("engine/")) {
        if (!matches(header, "^engine/(text|print|suites|workbench)/"))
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
        row("widgets/a.cpp", R"("app/ide/window.h")", "plain values");
        row("widgets/a.cpp", R"("engine/print/uses_heap.h")", "plain values");
        row("app/ide/a.cpp", R"("engine/machine/heap.h")", "through the workbench");
        row("app/cli/a.cpp", R"("widgets/view.h")", "share only the engine");
    }

    void eachRuleCatchesABreach() {
        QFETCH(QString, file);
        QFETCH(QString, name);
        QFETCH(QString, rule);
        const QStringList found =
            breaches({{"engine/machine/heap.h", {"<vector>"}},
                      {"engine/print/uses_heap.h", {R"("engine/machine/heap.h")"}},
                      {"widgets/view.h", {"<QWidget>"}},
                      {"app/ide/window.h", {R"("widgets/view.h")"}},
                      {file, {name}}});
        QCOMPARE(found.size(), 1);
        QVERIFY2(found.front().contains(rule), qPrintable(found.front()));
    }
};

QTEST_APPLESS_MAIN(DependenciesTest)
#include "dependencies_test.moc"
