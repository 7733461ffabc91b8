#include "widgets/graph/graph_layout.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLineF>
#include <QProcess>

#include <algorithm>
#include <utility>

namespace gramwright {
namespace {

constexpr double pointsPerInch = 72; ///< One of Graphviz's points is one unit of the picture.
constexpr QSizeF nodePadding(7, 3);

QByteArray runDot(const QString& input, const StopFlag* stop) {
    QProcess dot;
    dot.start("dot", {"-Tjson0"});
    if (!dot.waitForStarted()) {
        throw GraphvizError("Graphs are laid out by the program 'dot', which was not found. "
                            "Install the package 'graphviz'.");
    }
    dot.write(input.toUtf8());
    dot.closeWriteChannel();
    while (dot.state() != QProcess::NotRunning && !dot.waitForFinished(20)) {
        if (stop != nullptr && *stop) {
            dot.kill();
            dot.waitForFinished();
            throw Stopped();
        }
    }
    // It reports some doubts as errors and still gives a whole layout.
    QByteArray output = dot.readAllStandardOutput();
    if (output.isEmpty())
        throw GraphvizError("Graphviz failed: " + dot.readAllStandardError().toStdString());
    return output;
}

class GraphSetter {
public:
    explicit GraphSetter(Graph graph) : m_layout{.graph = std::move(graph)} {}

    GraphLayout run(const StopFlag* stop) {
        const QJsonObject placed = QJsonDocument::fromJson(runDot(request(), stop)).object();
        const QString corner = placed["bb"].toString().section(',', 2);
        const QJsonArray nodes = placed["objects"].toArray();
        if (nodes.size() != std::ssize(m_layout.graph.nodes))
            throw GraphvizError("Graphviz gave a layout that cannot be read.");
        m_height = corner.section(',', 1).toDouble();
        m_layout.picture.size = {corner.section(',', 0, 0).toDouble() + 2 * Picture::margin,
                                 m_height + 2 * Picture::margin};

        for (const auto arc : placed["edges"].toArray())
            drawArc(arc.toObject());
        for (const auto node : nodes)
            drawNode(point(node.toObject()["pos"].toString()));
        return std::move(m_layout);
    }

private:
    QSizeF sizeOf(const Graph::Node& node) {
        QSizeF size(0, 0);
        for (const Graph::Line& line : node.lines) {
            const Extent extent = m_ruler.measure(line.text, line.face);
            size = {std::max(size.width(), extent.width), size.height() + extent.height()};
        }
        return size + 2 * nodePadding;
    }

    QString request() {
        const Graph& graph = m_layout.graph;
        QString text =
            QString("digraph { rankdir=%1 nodesep=0.12 ranksep=%2\n"
                    "node [shape=box fixedsize=true label=\"\"]\n"
                    "edge [arrowsize=0.6 dir=%3]\n")
                .arg(graph.direction == Graph::Direction::Right ? "LR" : "TB",
                     graph.hasArrows ? "0.2" : "0.45", graph.hasArrows ? "forward" : "none");
        for (std::size_t node = 0; node < graph.nodes.size(); ++node) {
            const QSizeF inches = sizeOf(graph.nodes[node]) / pointsPerInch;
            text += QString("n%1 [width=%2 height=%3]\n")
                        .arg(node)
                        .arg(inches.width())
                        .arg(inches.height());
        }
        for (std::size_t index = 0; index < graph.arcs.size(); ++index) {
            const Graph::Arc& arc = graph.arcs[index];
            text += QString("n%1 -> n%2 [id=%3").arg(arc.from).arg(arc.to).arg(index);
            if (!arc.label.isEmpty()) {
                const Extent label = m_ruler.measure(arc.label, Face::SmallCapitals);
                text += QString(" label=<<table border='0' cellspacing='0' cellpadding='0'><tr>"
                                "<td width='%1' height='%2'></td></tr></table>>")
                            .arg(qCeil(label.width) + 2)
                            .arg(qCeil(label.height()) + 2);
            }
            text += "]\n";
        }
        return text + "}\n";
    }

    /// Reads "x,y", where y counts upwards.
    QPointF point(const QString& text) const {
        return {Picture::margin + text.section(',', -2, -2).toDouble(),
                Picture::margin + m_height - text.section(',', -1).toDouble()};
    }

    /// Returns the text's height.
    double put(const Graph::Line& line, QPointF topCentre) {
        const Extent extent = m_ruler.measure(line.text, line.face);
        const QPointF origin = topCentre + QPointF(-extent.width / 2, extent.ascent);
        m_layout.picture.texts.push_back({line.text, origin, extent, line.face, line.ink});
        return extent.height();
    }

    void drawNode(QPointF centre) {
        const Graph::Node& node = m_layout.graph.nodes[m_layout.boxes.size()];
        QRectF box(QPointF(), sizeOf(node));
        box.moveCenter(centre);
        m_layout.boxes.push_back(box);
        m_layout.picture.strokes.push_back(Picture::Stroke::roundedBox(box, 6, node.frame));

        double top = box.top() + nodePadding.height();
        for (const Graph::Line& line : node.lines)
            top += put(line, {centre.x(), top});
    }

    /// The position is the curve's points, after "e,x,y" for the tip of an arrow.
    void drawArc(const QJsonObject& placed) {
        const Graph::Arc& arc = m_layout.graph.arcs.at(placed["id"].toString().toULongLong());
        QStringList points = placed["pos"].toString().split(' ', Qt::SkipEmptyParts);
        if (points.size() < 4)
            return;
        const QString tip = points.front().startsWith('e') ? points.takeFirst() : QString();
        Picture::Stroke curve{.ink = Ink::Muted, .dotted = arc.dotted, .curved = true};
        for (const QString& text : std::as_const(points))
            curve.points << point(text);

        if (!tip.isEmpty()) {
            const QLineF shaft(curve.points.back(), point(tip));
            const QPointF barb = QPointF(-shaft.dy(), shaft.dx()) * 0.35;
            const QList corners{shaft.p1() + barb, shaft.p2(), shaft.p1() - barb,
                                shaft.p1() + barb};
            m_layout.picture.strokes.push_back(
                {.points = corners, .ink = Ink::Muted, .fill = Ink::Muted});
        }
        m_layout.picture.strokes.push_back(std::move(curve));
        if (!arc.label.isEmpty()) {
            const double height = m_ruler.measure(arc.label, Face::SmallCapitals).height();
            put({arc.label, Face::SmallCapitals},
                point(placed["lp"].toString()) - QPointF(0, height / 2));
        }
    }

    GraphLayout m_layout;
    Ruler m_ruler;
    double m_height = 0;
};

} // namespace

GraphLayout layOut(Graph graph, const StopFlag* stop) {
    return graph.nodes.empty() ? GraphLayout() : GraphSetter(std::move(graph)).run(stop);
}

} // namespace gramwright
