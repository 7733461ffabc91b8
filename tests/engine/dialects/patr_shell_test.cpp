// PATR-II's top level, and how the dialect is told from others.

#include "engine/workbench/shell.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/scripted_terminal.h"
#include "tests/support/text_checks.h"

namespace gramwright {
namespace {

constexpr auto owls = R"(singular macro num:sg.
owl ---> cat:np, @singular.
sheep ---> cat:np, num:(sg ; pl).
hoots ---> cat:vp, @singular.
hoot ---> cat:vp, num:pl.
slept ---> cat:vp.
np, vp ===> s if
    np:cat:np, vp:cat:vp, s:cat:s, [np, num] == [vp, num], [s, num] == [vp, num].
)";

constexpr auto bats = R"(singular macro num:one.
bat ---> cat:np, @singular.
flits ---> cat:vp.
vp, np ===> question if vp:cat:vp, np:cat:np, question:cat:q.
)";

constexpr auto classic = R"(Rule S --> NP VP: <NP num> = <VP num>.
Let Name be <cat> = np <num> = sg.
Define Clan as <out cat> = <in cat> <out num> = pl.
Word Ada: Name.
Word wait: <cat> = vp <num> = pl.
)";

} // namespace

class PatrShellTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void answers_data() {
        addScriptColumns();
        row("rec", "rec([owl,hoots]).\nn.",
            "0 owl 1 hoots 2 ... CATEGORY 1 OF 1:\ncat : |s|\nnum : |sg|\n ... yes");
        row("rec of a sentence", "rec(\"Sheep slept.\").\ny.\ny.", "1 OF 2 ... 2 OF 2 ... \nno\n");
        row("rec fails", "rec([owl,hoot]).", "0 owl 1 hoot 2\nno\n");
        row("tree", "rec([owl,slept]).\nn.\ntree.",
            "* np, vp ===> s * ... <owl> ... cat : |vp|\n    num : |sg|\n        <slept>");
        row("part of a tree", "rec([owl,hoot]).\ntree(1,2).", "* lexical entry * ... <hoot>");
        row("edge", "rec([owl,hoot]).\nedge(0,1).",
            "INACTIVE EDGES: ... |np| ... ACTIVE EDGES: ... |s| ... "
            "AFTER GETTING:\n * cat : |vp|\n   num : |sg|");
        row("bad gaps", "tree.\nrec([owl]).\nn.\nedge(0,5).\nedge(1,1).",
            "no chart yet ... numbered from 0 to 1 ... must come before");
        row("tracing", "edge_trace.\nrec([owl,hoots]).\ny.\ny.\nn.",
            "SPAN 1 TO 2 ... SPAN 0 TO 1 ... \nACTIVE EDGE: ... (y/n) n.\n\nCATEGORY 1 OF 1");
        row("no tracing", "edge_trace.\nno_edge_trace.\nrec([owl,hoots]).",
            "0 owl 1 hoots 2\n\nCATEGORY 1 OF 1");
        row("lex", "lex(sheep).\ny.\ny.\nlex(shep).",
            "|sg| ... |pl| ... \nno\n ... did you mean 'sheep'?");
        row("rule", "rule((np, vp ===> s)).",
            "MOTHER:\ncat : |s|\nnum : (1)\nDAUGHTERS:\n * cat : |np|\n   num : (1)");
        row("macro", "macro.", "MACRO: singular\nABBREVIATES:\nnum : |sg|");
        row("mgsat", "mgsat((@singular ; num:sg, cat:np)).\ny.", "num : |sg| ... y.\nno\n");
        row("gen", "gen((cat:s, num:pl)).\ngen(cat:q).", "sheep hoot\nsheep slept\nyes ... no\n");
        row("recfile", "recfile(sentences).",
            "0 owl 1 hoots 2 ... |s| ... 0 owl 1 hoot 2\n\nNO CATEGORY ... no entry for 'flits'");
        row("new_lex", "new_lex(bats).\nrec([bat,flits]).", "cat : |s|\nnum : |sg|");
        row("new_rules", "new_rules(bats).\nrec([hoots,owl]).", "cat : |q|");
        row("new_macros", "new_macros(bats).\nlex(owl).", "num : |one|");
        row("new_grammar", "new_grammar(bats).\nrec([flits,bat]).\nn.\nlex(owl).",
            "cat : |q| ... no word 'owl'");
        row("classic names", "new_grammar('ada.patr').\nlex(Ada).\nn.\nmacro(Clan).\nn.\nrule(S).",
            "WORD: Ada ... LEXICAL RULE: Clan ... RULE: NP, VP ===> S");
    }

    static void answers() {
        QFETCH(QString, script);
        QFETCH(QString, expected);
        const ScratchFolder folder;
        folder.write("bats.pl", bats);
        folder.write("ada.patr", classic);
        folder.write("sentences.pl", "test([owl,hoots]).\ntest([owl,hoot]).\ntest([owl,flits]).\n");
        GrammarSource source;
        source.files = {folder.write("owls.pl", owls)};
        ScriptedTerminal terminal(script);
        StopFlag stop = false;
        QVERIFY(Shell(source, {}, terminal, stop).run());
        VERIFY_SEEN(terminal.seen, expected);
    }

    static void aPcPatrFileGetsOneError_data() {
        QTest::addColumn<QString>("text");
        QTest::newRow("comments")
            << "; Owls.\nRule S -> NP VP\n <NP num> = <VP num>\nRule NP -> N\n";
        QTest::newRow("names") << "RULE {clause} S = NP VP\nRULE {noun} NP = (Det) N\n";
        QTest::newRow("parameters")
            << "Let pl be <num> = pl\nParameter Start symbol is S\nRule S -> N V\n";
        QTest::newRow("no stops") << "Rule S -> NP VP\n <NP num> = <VP num>\nRule NP -> N\n";
        QTest::newRow("lexicon") << "\\w owl\n\\c N\n\n\\w hoots\n\\c V\n\\f <num> = sg\n";
    }

    static void aPcPatrFileGetsOneError() {
        QFETCH(QString, text);
        const Compilation compilation = compile(inlineSource(text.toStdString()));
        QCOMPARE(compilation.diagnostics.size(), 1U);
        QVERIFY(compilation.hasErrors());
        VERIFY_CONTAINS(compilation.diagnostics[0].message, "this is a PC-PATR");
    }

    static void isDetectedWithoutItsEnding() {
        COMPARE_TEXT(compile(inlineSource(owls)).dialect, "patr");
        COMPARE_TEXT(compile(inlineSource(classic)).dialect, "patr");
        COMPARE_TEXT(compile(inlineSource("owl ---> cat:np.")).dialect, "patr");
        COMPARE_TEXT(compile(inlineSource("bot sub [a]. a intro [f:bot]. w ---> f:a.")).dialect,
                     "ale");
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::PatrShellTest)
#include "patr_shell_test.moc"
