#include "engine/workbench/shell.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/scripted_terminal.h"

#include <QTest>

namespace gramwright {
namespace {

constexpr auto bees = R"(
# Declare
Start : <* cat> = s
Sem : <* sem>
# Define
Tally(z)
Tally(s(N)) : !Tally(N)
# Morphology
one : S => S  <* num> = sg
many : S => S && s  <* num> = pl
# Stems
bee <* cat> = n <* sem> = bee(<* num>)
# Lexicon
hum <* cat> = v <* sem> = {hum(<N sem>), drone(<N sem>)} <* args> = [N] <N num> = pl
# Rules
clause : S -> N V
    <S cat> = s <N cat> = n <V cat> = v <V args> = [N] <S sem> = <V sem>
)";

} // namespace

class UdShellTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void answers_data() {
        addScriptColumns();
        row("a body", "X ++ Y = [a].\ny\ny\na = a\na = b",
            "X = []\nY = [a] ... X = [a]\nY = [] ... a = a\nyes ... a = b\nno");
        row("a body that begins with a command's name", "lex = X\nn", "X = lex");
        row("a residue", "!Tally(N)\nn\nexpand\ny\nn",
            "N = {}\nwhere Tally(N) ... N = z ... N = s(z)");
        row("expand alone", "expand", "nothing to expand");
        row("depth", "depth\ndepth 1\nquery !Tally(N)\ny\nn\ndepth deep",
            "is 0 ... is 1 ... N = z ... N = s({}) ... cannot be a depth");
        row("mgsat", "mgsat +on <* to> = L(a)\nn", "ON plus\nTO {}(a)");
        row("parse", "parse Bees hum.\ny\nparse bee hum\nparse bes",
            "1 of 2: (clause bees hum) ... drone(bee(pl)) ... 2 of 2 ... \nno ... no entry for "
            "'bes'");
        row("root", "root <* sem> = hum(_)\nparse bees hum\nroot\nparse bees hum\nn\nroot !Nope",
            "1 of 1 ... 1 of 2 ... no relation 'Nope'");
        row("generate", "generate <* sem> = hum(bee(pl))\ngenerate <* sem> = hum(bee(sg))",
            "\nbees hum\nyes ... \nno");
        row("lex", "lex hum\nn", "ARGS [ NUM pl\n       SEM [1] {}\n     ]\nCAT  v\nSEM  hum([1])");
        row("listing", "listing Tally\nlisting\nlisting Taly",
            "Tally(z)\nTally(s(N)) ... Tally clause many one ... did you mean 'Tally'");
        row("words", "words b\nwords z", "bee bees\nyes ... \nno");
        row("compile_gram", "compile_gram.\nwords h", "lexical entries: 4 ... hum");
        row("help", "help\nprase bees", "parse SENTENCE ... halt ... did you mean 'parse'");
        row("a slip", "X = [a", "expected ',', '|' or ']'");
    }

    static void answers() {
        QFETCH(QString, script);
        QFETCH(QString, expected);
        ScriptedTerminal terminal(script + "\nhalt\nunread");
        StopFlag stop = false;
        QVERIFY(Shell(inlineSource(bees), {}, terminal, stop).run());
        VERIFY_SEEN(terminal.seen, expected);
        QVERIFY(terminal.seen.ends_with("halt\n"));
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::UdShellTest)
#include "ud_shell_test.moc"
