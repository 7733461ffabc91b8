// GULP's top level, and how the dialect is told from others.

#include "engine/workbench/shell.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/scripted_terminal.h"
#include "tests/support/text_checks.h"

namespace gramwright {
namespace {

constexpr auto otters = R"(s(num:N) --> np(num:N), vp(num:N).
np(num:sg) --> [tom].
vp(num:sg) --> [dives].
vp(num:pl) --> [dive].
)";

/// Stands for a window: its editor adds a word to the file.
class EditingTerminal : public ScriptedTerminal {
public:
    using ScriptedTerminal::ScriptedTerminal;

    bool edit(const std::filesystem::path& file) override {
        std::ofstream(file, std::ios::app) << "np(num:pl) --> [seals].\n";
        return true;
    }
};

bool runOnOtters(Terminal& terminal) {
    const ScratchFolder folder;
    folder.write("more.glp", "np(num:pl) --> [otters].\n");
    GrammarSource source;
    source.files = {folder.write("otters.glp", otters)};
    StopFlag stop = false;
    return Shell(source, {}, terminal, stop).run();
}

} // namespace

class GulpShellTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void answers_data() {
        addScriptColumns();
        row("parsing", "phrase(s(num:N), [tom,dives]).\n;", "N = sg\nANOTHER? ... \nno\n");
        row("generating", "phrase(vp(num:pl), Words).", "Words = [dive]");
        row("looking ahead in the input", "\\+ at_end_of_stream, get_char(C).\nx\n", "C = x");
        row("listing a name", "list np.", "np(num:sg, ... [tom| ... \n\nyes");
        row("listing an arity", "list vp/3.", "[dives| ... [dive| ... yes");
        row("listing all", "list.", "s(num:A, ... np(num:sg, ... vp(num:pl,");
        row("load replaces", "load more.\nfindall(_W, phrase(np(_), [_W]), All).",
            "All = [otters]");
        row("load keeps the rest", "load \"more.glp\".\nphrase(s(num:N), [otters,dive]).",
            "N = pl");
        row("consult adds", "consult(more).\nfindall(_W, phrase(np(_), [_W]), All).",
            "All = [tom,otters]");
        row("a missing file", "load less.", "there is no file 'less' or 'less.glp'");
        row("new, and load again", "new.\nlist.\nload.\nlist np.",
            "| ?- list.\nyes ... | ?- list np.\nnp(num:sg,");
        row("reading a structure", "read(_T), g_translate(_T, num:N).\ncase:nom..num:pl.",
            "N = pl");
        row("no editor", "ed more.", "more.glp in your own editor");
        row("help", "help", "load File ... ed File ... halt");
    }

    static void answers() {
        QFETCH(QString, script);
        QFETCH(QString, expected);
        ScriptedTerminal terminal(script);
        QVERIFY(runOnOtters(terminal));
        VERIFY_SEEN(terminal.seen, expected);
    }

    static void loadsWhatWasEdited() {
        EditingTerminal terminal("ed.\nfindall(_W, phrase(np(_), [_W]), All).");
        QVERIFY(runOnOtters(terminal));
        VERIFY_SEEN(terminal.seen, "All = [tom,seals]");
    }

    static void isDetectedWithoutItsEnding() {
        COMPARE_TEXT(compile(inlineSource(otters)).dialect, "gulp");
        COMPARE_TEXT(compile(inlineSource("s --> [a].")).dialect, "gulp");
        COMPARE_TEXT(compile(inlineSource("lamp(lit~yes).")).dialect, "gulp");
        COMPARE_TEXT(compile(inlineSource("bot sub [a]. w ---> a. s --> [w].")).dialect, "ale");
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::GulpShellTest)
#include "gulp_shell_test.moc"
