#include "engine/text/encoding.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"
#include "tests/widgets/all_tests.h"
#include "tests/widgets/samples.h"
#include "widgets/avm/matrix_latex.h"
#include "widgets/graph/graph.h"
#include "widgets/picture/picture_export.h"
#include "widgets/tree/tree_latex.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include <QProcess>
#include <QTest>
#include <QXmlStreamReader>

namespace gramwright {

class ExportTest : public QObject {
    Q_OBJECT

    const Tree m_tree = treeFrom("(S (W " + awkwardWords().join(") (W ") + "))");

    static QStringList textsInSvg(const QByteArray& svg) {
        QStringList texts;
        QXmlStreamReader xml(svg);
        while (!xml.atEnd()) {
            if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"text")
                texts << xml.readElementText();
        }
        return xml.hasError() ? QStringList() : texts;
    }

private slots:
    void svgTextStaysText() {
        const QStringList texts = textsInSvg(toSvg(layOut(m_tree).picture));
        for (const QString& word : awkwardWords())
            QVERIFY2(texts.contains(word), qPrintable(word));
    }

    void graphvizReadsOurWordsAsTyped() {
        Graph graph;
        for (const QString& word : awkwardWords())
            graph.nodes.push_back({.lines = {{word}}});
        QProcess dot;
        dot.start("dot", {"-Tsvg"});
        dot.write(toDot(graph).text.toUtf8());
        dot.closeWriteChannel();
        QVERIFY(dot.waitForFinished());
        QCOMPARE(textsInSvg(dot.readAllStandardOutput()), awkwardWords());
    }

    void latexEscapesWhatItWouldObey() {
        const QString text = toLatex(m_tree).text;
        for (const char* word :
             {R"(\textless{}b\textgreater{})", R"(a\_b)", R"({\&})", "größe", R"(50\%)"})
            QVERIFY2(text.contains(word), word);
        QCOMPARE(text.count('['), text.count(']'));
    }

    void latexOfAMatrixFollowsItsFolds() {
        MatrixOutline outline(structureFrom("s{a_b:#1=t{c:x} l:ne{hd:#1 tl:nil}}"));
        outline.setFolded(1, true);
        QCOMPARE(toLatex(outline).text.section('\n', 1).simplified(),
                 R"(\avm{[\type*{s} a\_b & \tag{1}\,[\type{t} \ldots] \\ l & < \tag{1} > ]})");
    }

    void theEndingChoosesTheFormat() {
        const ScratchFolder folder;
        const Picture picture = layOut(m_tree).picture;
        const auto write = [&](const char* name) {
            exportPicture(picture, toLatex(m_tree), folder.path(name).c_str());
            return folder.read(name);
        };
        QVERIFY(write("a.svg").starts_with("<?xml"));
        QVERIFY(write("a.PDF").starts_with("%PDF"));
        VERIFY_CONTAINS(write("a.tex"), "\\begin{forest}");
        const QImage image = QImage::fromData(QByteArray::fromStdString(write("a.png")));
        QCOMPARE(image.width(), qCeil(3 * picture.size.width()));
        VERIFY_CONTAINS(messageThrownBy<FileError>([&] { write("a.doc"); }),
                        "must end in .tex, .svg");
    }

    void theClipboardGetsBothForms() {
        copyToClipboard(layOut(m_tree).picture);
        const QMimeData* data = QGuiApplication::clipboard()->mimeData();
        QVERIFY(data->hasImage());
        QVERIFY(textsInSvg(data->data("image/svg+xml")).contains("größe"));
    }
};

const bool exportTestIsRegistered = registerTest<ExportTest>();

} // namespace gramwright

#include "export_test.moc"
