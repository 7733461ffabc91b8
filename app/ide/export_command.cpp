#include "app/ide/export_command.h"

#include "app/ide/model/paths.h"
#include "engine/text/output_file.h"
#include "engine/workbench/project.h"
#include "widgets/avm/matrix_latex.h"
#include "widgets/avm/matrix_layout.h"
#include "widgets/chart/chart_layout.h"
#include "widgets/graph/graph_layout.h"
#include "widgets/graph/structure_graph.h"
#include "widgets/picture/picture_export.h"
#include "widgets/tree/tree_latex.h"
#include "widgets/types/type_graph.h"

#include <QTextStream>

#include <stdexcept>

namespace gramwright {
namespace {

class ExportFailed : public std::runtime_error {
public:
    ExportFailed(ExitStatus status, const std::string& message)
        : std::runtime_error(message), m_status(status) {}

    ExitStatus status() const { return m_status; }

private:
    ExitStatus m_status;
};

class Exporter {
public:
    explicit Exporter(const ExportRequest& request) : m_request(request) {}

    void run(QTextStream& messages) {
        if (!exportablePictures().contains(m_request.picture))
            refuse("--export takes one of: " + exportablePictures().join(", ").toStdString());
        if (m_request.output.isEmpty())
            refuse("--export needs --output, the file to write");
        compileGrammar(messages);
        std::vector<std::filesystem::path> inUse = m_compilation.files;
        inUse.insert(inUse.end(), {toPath(m_request.paths.front()), m_project.suite});
        checkIsNoneOf(toPath(m_request.output), inUse);

        if (m_request.picture == "types")
            return writeGraph(graphOf(TypeOrder(*m_compilation.hierarchy)));

        Session session(m_compilation.grammar);
        const Answer answer = parse(session);
        if (m_request.picture == "chart")
            return writeChart(session.chart());
        const std::optional<Result> reading = session.reading(m_request.reading - 1);
        if (!reading) {
            throw ExportFailed(ExitStatus::NoResult,
                               answer.hasResults() ? "the last reading is number " + answer.count
                                                   : "the sentence has no reading");
        }
        writeReading(*reading);
    }

private:
    [[noreturn]] static void refuse(const std::string& message) {
        throw ExportFailed(ExitStatus::Error, message);
    }

    void compileGrammar(QTextStream& messages) {
        for (const QString& path : m_request.paths)
            m_project.files.push_back(toPath(path));
        if (m_project.files.empty())
            refuse("--export needs a grammar");
        if (isProjectFile(m_project.files.front()))
            m_project = loadProject(m_project.files.front());

        GrammarSource source = m_project.grammarSource();
        source.wantsOutline = m_request.picture == "types";
        m_compilation = compile(source);
        for (const Diagnostic& problem : m_compilation.diagnostics) {
            if (problem.severity != Severity::Error)
                continue;
            const Location& place = problem.location;
            messages << place.file.c_str() << ':' << place.line << ':' << place.column
                     << ": error: " << QString::fromStdString(problem.message) << '\n';
        }
        if (m_compilation.hasErrors()) {
            throw ExportFailed(m_compilation.reachedLimit ? ExitStatus::Limit : ExitStatus::Error,
                               "the grammar has errors");
        }
    }

    Answer parse(Session& session) const {
        if (m_request.sentence.isEmpty())
            refuse("this picture needs a sentence; give one with -i");
        Answer answer =
            session.run({.input = m_request.sentence.toStdString(),
                         .root = m_request.root ? m_request.root->toStdString() : m_project.root});
        if (!answer.failure)
            return answer;
        switch (answer.failure->kind) {
        case Failure::Kind::UnknownWord:
            throw ExportFailed(ExitStatus::NoResult, answer.failure->message);
        case Failure::Kind::Limit:
            throw ExportFailed(ExitStatus::Limit, answer.failure->message);
        default:
            refuse(answer.failure->message);
        }
    }

    void writeReading(const Result& reading) const {
        MatrixOptions options{.hidden = m_project.hidden};
        options.hidden.add(hiddenBy(*m_compilation.grammar));
        if (m_request.picture == "tree") {
            exportPicture(layOut(reading.tree).picture, toLatex(reading.tree), m_request.output);
        } else if (m_request.picture == "matrix") {
            const MatrixOutline outline(std::make_shared<Structure>(reading.structure), options);
            exportPicture(layOut(outline).picture, toLatex(outline), m_request.output);
        } else {
            writeGraph(graphOf(reading.structure, options).graph);
        }
    }

    void writeChart(ChartSummary chart) const {
        if (chart.edges.empty())
            throw ExportFailed(ExitStatus::NoResult, "the chart has no edge");
        exportPicture(layOut(std::make_shared<ChartSummary>(std::move(chart))).picture, {},
                      m_request.output);
    }

    void writeGraph(const Graph& graph) const {
        const Markup dot = toDot(graph);
        const bool needsLayout = !m_request.output.endsWith('.' + dot.suffix);
        exportPicture(needsLayout ? layOut(graph).picture : Picture(), dot, m_request.output);
    }

    const ExportRequest& m_request;
    Project m_project;
    Compilation m_compilation;
};

} // namespace

QStringList exportablePictures() {
    return {"tree", "matrix", "graph", "chart", "types"};
}

ExitStatus runExport(const ExportRequest& request, QTextStream& messages) {
    try {
        Exporter(request).run(messages);
        return ExitStatus::Success;
    } catch (const std::runtime_error& error) {
        messages << "gramwright: " << QString(error.what()) << Qt::endl;
        const auto* failed = dynamic_cast<const ExportFailed*>(&error);
        return failed != nullptr ? failed->status() : ExitStatus::Error;
    }
}

} // namespace gramwright
