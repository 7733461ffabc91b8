// Remakes the pictures of the docs: `ide_screenshots FOLDER`. With `--all` it takes every view in
// both themes, for looking over after a change. QT_SCALE_FACTOR=2 doubles the scale.

#include "tests/app/ide/driver.h"
#include "widgets/style/flat_style.h"

#include <QApplication>
#include <QDir>

namespace gramwright {
namespace {

class Photographer {
public:
    Photographer(const QString& folder, Theme theme, bool all)
        : m_folder(folder), m_ending(theme == Theme::Dark ? "-dark.png" : ".png"), m_all(all) {
        applyTheme(theme);
        m_folder.mkpath(".");
    }

    void run() {
        m_ide.openExample("english", "Every dog that barks sleeps.");
        m_ide.trigger("chart");
        Driver::click(m_ide.tree(), m_ide.tree().treeLayout().nodes[1].label);
        take("window");
        if (!m_all)
            return;

        show({"showGraph", "profile"}, "graph");
        show({"showTypes", "runSuite"}, "types");
        m_ide.run("parse", "Kim sees the bird in the garden.");
        show({"showTree", "compare", "console"}, "compare");
        show({"showMatrix", "search"}, "matrices");
        show({"unify"}, "unify");
        m_ide.select("@noun(bird)");
        m_ide.type("@nuon(bird)");
        show({"compare", "narrow", "problems"}, "problems");
    }

    /// The hunt in docs/debugger.md.
    void hunt() {
        m_ide.openExample("english", "The dog barks.");
        m_ide.select("agr:third_singular)), Comps");
        m_ide.type("agr:not_third_singular)), Comps");
        m_ide.settle();
        m_ide.whyNot();
        take("hunt-cause", "whyNotDock");
        m_ide.move("debugFault");
        take("hunt-clash");

        m_ide.run("lex", "barks");
        auto& matrix = m_ide.find<MatrixView>("matrix");
        matrix.goToPath({"cat", "spr", "hd", "index", "agr"});
        m_ide.window().resize(m_ide.window().width(), 560); // The matrix needs no more.
        m_ide.move("origin");
        take("hunt-origin", "resultsDock");
    }

private:
    void show(std::initializer_list<const char*> actions, const QString& name) {
        for (const char* action : actions)
            m_ide.trigger(action);
        take(name);
    }

    void take(const QString& name, const char* part = nullptr) {
        m_ide.settle();
        QTest::qWait(500); // For Graphviz, the suite and the console.
        QWidget& subject = part != nullptr ? m_ide.find<QWidget>(part) : m_ide.window();
        constexpr int mostCompressed = 0;
        if (!subject.grab().save(m_folder.filePath(name + m_ending), nullptr, mostCompressed))
            throw std::runtime_error("cannot write in " + m_folder.path().toStdString());
    }

    QDir m_folder;
    QString m_ending;
    bool m_all;
    Driver m_ide;
};

} // namespace
} // namespace gramwright

int main(int argc, char** argv) try {
    using namespace gramwright;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    const QStringList arguments = QApplication::arguments();
    if (arguments.size() < 2)
        throw std::runtime_error("usage: ide_screenshots FOLDER [--all]");
    for (const Theme theme : {Theme::Light, Theme::Dark})
        Photographer(arguments[1], theme, arguments.contains("--all")).run();
    Photographer(arguments[1], Theme::Light, false).hunt();
    return 0;
} catch (const std::exception& error) {
    qCritical("%s", error.what());
    return 1;
}
