#include "app/ide/export_command.h"
#include "app/ide/model/examples.h"
#include "app/ide/window/appearance.h"
#include "app/ide/window/main_window.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QTextStream>

#include <algorithm>

namespace gramwright {
namespace {

void describeOptions(QCommandLineParser& parser) {
    parser.setApplicationDescription("Write, run and draw unification grammars.");
    parser.addPositionalArgument("grammar", "A project file, or grammar files in order.",
                                 "[GRAMMAR...]");
    parser.addOptions({
        {{"i", "input"}, "Parse this sentence.", "SENTENCE"},
        {"export", "Open no window, but draw: " + exportablePictures().join(", ") + '.', "PICTURE"},
        {{"o", "output"}, "Where to export to: .svg, .pdf, .png, .tex or .dot.", "FILE"},
        {"reading", "Which reading to export; the first by default.", "N", "1"},
        {"root", "Export a reading that satisfies this description.", "DESC"},
    });
    parser.addHelpOption();
    parser.addVersionOption();
}

bool hasDisplay() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_DARWIN)
    return !qEnvironmentVariableIsEmpty("DISPLAY") ||
           !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

ExitStatus refuse(const QString& message) {
    QTextStream(stderr) << "gramwright: " << message << '\n';
    return ExitStatus::Error;
}

ExitStatus exportFrom(const QCommandLineParser& parser) {
    ExportRequest request{.paths = parser.positionalArguments(),
                          .picture = parser.value("export"),
                          .sentence = parser.value("input"),
                          .reading = parser.value("reading").toULongLong(),
                          .output = parser.value("output")};
    if (request.reading == 0)
        return refuse("--reading takes a number from 1");
    if (parser.isSet("root"))
        request.root = parser.value("root");
    QTextStream messages(stderr);
    return runExport(request, messages);
}

ExitStatus showWindow(const QCommandLineParser& parser) {
    QStringList paths = parser.positionalArguments();
    try {
        if (paths.isEmpty())
            paths << copyOfExample("english", ExampleCopy::AsLeft);
    } catch (const FileError& error) {
        return refuse(error.what());
    }
    setUpAppearance();
    MainWindow::open(paths, parser.value("input"));
    QApplication::exec();
    return ExitStatus::Success;
}

ExitStatus run(int argc, char** argv) {
    QApplication::setOrganizationName("Gramwright");
    QApplication::setApplicationName("gramwright");
    QApplication::setApplicationVersion(GRAMWRIGHT_VERSION);

    // Qt aborts if it is started for a display that is not there.
    const bool exports = std::any_of(
        argv, argv + argc, [](std::string_view word) { return word.starts_with("--export"); });
    const bool canShowWindow = hasDisplay();
    if (exports || !canShowWindow)
        qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);

    QCommandLineParser parser;
    describeOptions(parser);
    if (!parser.parse(QApplication::arguments()))
        return refuse(parser.errorText());
    parser.process(application);
    if (parser.isSet("export"))
        return exportFrom(parser);
    if (parser.isSet("output") || parser.isSet("reading") || parser.isSet("root"))
        return refuse("--output, --reading and --root go with --export");
    if (!canShowWindow)
        return refuse("there is no display; use --export, or gramwright-cli");
    return showWindow(parser);
}

} // namespace
} // namespace gramwright

int main(int argc, char** argv) {
    return static_cast<int>(gramwright::run(argc, argv));
}
