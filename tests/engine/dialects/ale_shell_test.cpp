#include "engine/workbench/shell.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/scripted_terminal.h"
#include "tests/support/text_checks.h"

#include <fmt/format.h>

namespace gramwright {
namespace {

constexpr auto birds = R"(
bot sub [cat, num, list].
cat sub [n, v, s, gap] intro [num:num, sem:(a_ _)].
num sub [sg, pl].
list sub [e_list, ne_list].
ne_list intro [hd:bot, tl:list].
ext([sg, pl]).
gap cons num:sg.
noun(Num) macro n, num:Num.
rook ---> @noun(sg), sem:(a_ rook).
snipe ---> @noun((sg ; num)), sem:(a_ snipe).
grouse ---> @noun((num ; sg)), sem:(a_ grouse).
caw ---> v, num:pl, sem:(a_ caw(_)).
empty gap.
plural lex_rule (n, num:sg, sem:(S, a_ rook)) **> (n, num:pl, sem:S) morphs X becomes (X, s).
clause rule (s, sem:S) ===> cat> (n, num:N, sem:(a_ X)), sem_head> (v, num:N, sem:(S, a_ caw(X))).
semantics meaning.
meaning(sem:S, S) if true.
either(sg) if true.
either(pl) if true.
)";

struct Conversation {
    explicit Conversation(const QString& script) : terminal(script) {
        folder.write("more.pl", "wren ---> @noun(sg).\ndodo ---> extinct.\n");
        folder.write("jay.pl", "jay ---> n.\n");
        folder.write("other.pl", "bot sub [x, y].\n");
        GrammarSource source;
        source.files = {folder.write("birds.pl", birds)};
        shell.emplace(source, Hidden(), terminal, stop);
    }

    ScratchFolder folder;
    ScriptedTerminal terminal;
    StopFlag stop = false;
    std::optional<Shell> shell;
};

void signatureRows() {
    row("type", "type(sg)\ntype(x)\ntype(T).\n;\nn", "yes ... no ... T = bot ... T = cat ... yes");
    row("sub_type", "sub_type(num, sg)\nsub_type(sg, num)\nsub_type(T, pl)\ny\ny",
        "yes ... no ... T = bot ... T = num ... T = pl\nyes");
    row("unify_type", "unify_type(cat, n, T)\nunify_type(n, v, T)", "T = n\nyes ... \nno");
    row("feature", "findall(_F, feature(_F), Fs)", "Fs = [hd,num,sem,tl]");
    row("introduce", "introduce(hd, T)", "T = ne_list");
    row("approp", "approp(F, v, R)\ny", "F = num\nR = num ... F = sem\nR = a_");
    row("show_type", "show_type num.\nn\nshow_type(nun)",
        "SUBTYPES: [sg,pl]\nSUPERTYPES: [bot] ... did you mean 'num'?");
    row("show_cons", "show_cons(gap)\nshow_cons(n)", "gap cons num:sg. ... ON n: none");
    row("no_write_feat, write_feat", "no_write_feat(num)\nmgsat n\nn\nwrite_feat(num)\nmgsat v",
        "\nn\nSEM ... \nv\nNUM num");
    row("write_feats", "no_write_feat(_)\nmgsat n\nn\nwrite_feats\nmgsat v",
        "\nn\nANOTHER ... \nv\nNUM");
    row("no_write_type, write_type", "no_write_type(n)\nmgsat n\nn\nwrite_type(_)\nmgsat n",
        "mgsat n\n\n\nNUM ... mgsat n\n\nn\nNUM");
    row("write_types", "no_write_type(n), write_types\nmgsat n", "mgsat n\n\nn\nNUM");
}

void solvingRows() {
    row("mgsat", "mgsat sg ; pl.\ny.\ny.\nmgsat num:sg, num:pl",
        "sg\nANOTHER ... pl\nANOTHER ... no ... 'sg' clashes with 'pl' at num");
    row("iso_desc", "iso_desc(sg, sg)\niso_desc(n, n)\niso_desc(X, X)", "yes ... \nno ... yes");
    row("query", "query either(X)\ny\ny\nquery meaning(n, a_ it)",
        "X = sg ... X = pl ... no ... argument 1 = n ... it");
    row("query of a complex goal", "query either(X), \\+ X =@ sg, prolog(Y is 1 + 1)",
        "X = pl\nY = ... 2");
    row("show_clause", "show_clause either/1\ny\ny\nshow_clause(nope)",
        "either(sg) if true. ... argument 1 = sg ... argument 1 = pl ... no such relation");
    row("rule", "rule clause", "birds.pl:16 ... MOTHER = s ... CAT = n ... SEM_HEAD = v");
    row("lex_rule", "lex_rule plural", "X becomes (X, s). ... INPUT = n ... OUTPUT = n");
    row("macro", "macro noun(X)\nn\nmacro noun",
        "ABBREVIATES = n ... X = [1] ... takes 1 argument");
    row("gen/1", "gen((s, sem:(a_ caw(rook))))\ny", "STRING:\nrooks caw ... \nno");
    row("gen/3", "rec([rooks, caw], R, S, I), gen(R, S, I)", "STRING:\nrooks caw");
    row("gen/4", "rec([rooks, caw], _R, _S, _I), gen(_R, _S, _I, Ws)", "Ws = [rooks,caw]");
}

void lexiconRows() {
    row("lex", "lex rooks\ny\nlex(rok)",
        "WORD: rooks (by plural) ... NUM pl ... no ... did you mean 'rook'?");
    row("empty", "empty\nn", "EMPTY CATEGORY:\ngap\nNUM sg");
    row("export_words", "export_words(user_output, '/')", "caw/grouse/rook/rooks/snipe/");
    row("update_lex", "update_lex(more)\nrec [wrens]",
        "line 2: the type 'extinct' ... Entries added: 2. ... CATEGORY 1 OF 1");
    row("retract_lex", "retract_lex(snipe)\nn\ny\nrec [snipe]",
        "Entries retracted: 1. ... CATEGORY 1 OF 1 ... NUM sg");
    row("retractall_lex", "retractall_lex([rook, snipe])\nrec [rook]\nrec [rooks]",
        "retracted: 3. ... no entry for 'rook' ... CATEGORY 1");
}

void parsingRows() {
    row("rec/1", "rec [rooks,\ncaw].\ny\nrec [rook, caw]",
        "0 rooks 1 caw 2 ... CATEGORY 1 OF 1 ... caw(rook) ... no ... 0 rook 1 caw 2\nno");
    row("rec of a sentence in quotes", "rec 'Rooks caw!'\nrec \"snipe caw\"\nrec [Rook]",
        "0 rooks 1 caw 2 ... 0 snipe 1 caw 2 ... is a variable");
    row("rec/2", "rec([snipe], num:pl)", "CATEGORY 1 OF 1 ... NUM pl");
    row("rec/4", "findall(x, rec([snipe], _, _, _), L)", "L = [x,x]");
    row("rec/5", "rec([snipe], _, FS, Iqs, num:pl)", "FS = n ... NUM pl ... Iqs = []");
    row("rec_list/2", "rec_list([[rook], [caw]], bot)\ny\ny", "0 rook 1 ... 0 caw 1 ... no");
    row("rec_list/3", "rec_list([[snipe], [caw]], n, _L), length(_L, N)", "N = 2");
    row("rec_best", "rec_best([[caw], [rook], [snipe]], n)\ny",
        "0 caw 1\n\nSTRING:\n0 rook 1 ... y\nno");
    row("edge/2", "rec [rooks, caw]\nn\nedge(0, 2)\ndtr-2\nparent\ncontinue",
        "SPANNING: rooks caw ... rule: clause\n# of dtrs: 2 ... string: caw\n     rule: lexicon "
        "... rule: clause ... no");
    row("edge/2 with bad gaps", "edge(0, 1)\nrec [caw]\nn\nedge(-1, 1)\nedge(1, 1)",
        "no chart yet ... from 0 to 1 ... must come before");
    row("edge/1, retract", "rec [caw]\nn\nedge(1)\nretract\nedge(1)",
        "index: 1 ... yes ... no edge 1");
    row("subtest, nosubtest", "subtest\nrec [snipe]\nn\nnosubtest\nrec [snipe]",
        "CATEGORY 1 OF 1 ... CATEGORY 1 OF 2");
}

void interpreterRows() {
    row("interp, add", "interp\nrec [rooks, caw]\nadd.\n\nadd",
        "string: caw ... string: rooks\n ... rule: clause ... CATEGORY 1 OF 1");
    row("nointerp", "interp, nointerp\nrec [caw]", "0 caw 1\n\nCATEGORY");
    row("noadd", "interp\nrec [rooks, caw]\nwhat\nnoadd\nadd",
        "'what' is none of these ... ? add\nno");
    row("go", "interp\nrec [rooks, caw]\ngo", "? go\n ... rule: clause\n# of dtrs: 2\n\nCATEGORY");
    row("go-N", "interp\nrec [rooks, caw, caw]\ngo-0\nabort",
        "? go-0 ... from: 1 ... from: 0 ... ? abort\naborted");
    row("abort keeps the chart", "interp\nrec [rooks, caw]\nadd\nabort\nedge(1, 2)\ncontinue",
        "aborted ... string: caw");
    row("break", "interp\nrec [rooks, caw]\nadd\nbreak\nedge(1)\nretract\nrec [caw]\ncontinue\nadd",
        "[1] | ?- edge(1) ... a parse is under way ... string: rooks ... ? add\nno");
    row("dtr-N, retract", "interp\nrec [rooks, caw]\nadd\nadd\ndtr-3\ndtr-1\nretract\ndtr-1\nadd",
        "no daughter 3 ... has been retracted ... CATEGORY 1");
    row("existing, noadd", "interp, subtest\nrec [grouse]\nadd\nexisting\ncontinue\nnoadd",
        "Edge 1 subsumes ... index: 1 ... CATEGORY 1 OF 1");
    row("continue past a subsuming edge", "interp, subtest\nrec [grouse]\nadd\ncontinue\nadd",
        "CATEGORY 1 OF 2");
    row("retract a subsumed edge", "interp, subtest\nrec [snipe]\nadd\nretract\nadd",
        "subsumes this one ... CATEGORY 1 OF 1 (edge 2)");
    row("incoming", "interp, subtest\nrec [snipe]\nadd\nincoming\nnoadd",
        "? incoming\n\nn\nNUM num ... CATEGORY 1 OF 1 (edge 1)");
}

void debuggingRows() {
    row("creep, skip, fail, back and retry", "dquery either(X).\nc\nc\ns\nf\nc\nb\nr\nl\nn",
        "Call: resolve goal, either/1? c ... Call: add type, sg, to argument 1? s ... "
        "Exit: add type, sg ... Fail: add type, sg ... Fail: evaluate relational clause ... "
        "Fail: add type, sg ... Call: add type, sg ... X = sg");
    row("a forced failure loses a solution", "dquery either(X).\nc\nf\nl\nn", "? l\n\nX = pl");
    row("the stack, and a Prolog goal", "dquery either(X).\nc\ng\n@ write(here)\na",
        "? g\n  Call: resolve goal, either/1? ... here\nyes ... aborted");
    row("a clash is shown", "dquery meaning(n, sg).\nc\nc\nc\nc\nc\ns\nd\na",
        "Fail: evaluate relational clause ... clashes with");
    row("breakpoints", "dbreak(16).\ndrec [rook, caw].\nl\nl\no\n-\nk\nl",
        "birds.pl:16] Call: apply rule, clause? ... Call: match daughter 1 ... Fail: apply rule "
        "... "
        "no breakpoint at ... Call: close empty categories under rules? l\nno");
    row("dleash and dskip", "dleash(-all), dleash(+rel).\ndskip(+desc).\ndquery either(pl).\na",
        "argument 1? <auto-skip>\nExit: add type, pl, to argument 1? <auto-skipped>\n"
        "Call: resolve goal, either/1? a");
    row("dgen", "dgen (s, sem:(a_ caw(rook))).\nl\nn", "Call: add type, s ... STRING:\nrooks caw");
    row("dlex shows a macro's line and its use", "dlex rooks.\nn\na",
        "derive rooks from base entry: rook ... birds.pl:9, used at birds.pl:10] Call: add type, "
        "n");
    row("an unknown response", "dlex rooks.\nz\na", "no response at this port ... aborted");
}

void compilingRows() {
    row("compile_gram/1", "compile_gram(other)\ntype(x)\ncompile_gram(absent)",
        "Types: 3, ... yes ... no file 'absent'");
    row("settings survive compiling", "subtest, assertz(kept)\ncompile_gram\nkept\nrec [snipe]",
        "kept/0 is not defined ... CATEGORY 1 OF 1");
    row("a list of files", "[jay]", "[jay]\nyes\nTypes: 12, rules: 1, lexical entries: 9.");
    row("several files in one query", "compile_lex(jay), compile_logic, compile_sig(other)",
        "subtypes of 'bot' are declared twice ... lexical entries: 9.");
    row("compile(ale)", "compile(ale)", "it is built in");
    for (const QString name :
         {"gram", "sig",     "sub_type",  "unify_type",  "approp",  "extensional", "fun",
          "cons", "logic",   "mgsat",     "add_to_type", "featval", "u",           "subsume",
          "dcs",  "grammar", "lex_rules", "lex",         "rules",   "generate"})
        row(qPrintable("compile_" + name), "compile_" + name,
            name + " ... Types: 12, rules: 1, lexical entries: 7.");
    for (const QString name : {"consult", "compile", "compile_lex"})
        row(qPrintable(name + " of a file"), name + "(jay)", "lexical entries: 9.");
    for (const char* name : {"parse", "generate", "parse_and_gen", "lex_compile", "lex_consult",
                             "adderrs", "noadderrs"})
        row(name, name, "There is nothing to choose");
    for (const char* name : {"emacs", "noemacs"})
        row(name, name, "Gramwright IDE");
    for (const char* name : {"lex_rule_depth(3)", "chain_length(3)"})
        row(name, name, "Put this in the grammar");
    row("save_program", "save_program(state)", "Nothing is saved");
}

void prologRows() {
    row("assert, retract", "assert(seen(1)), assert(seen(2))\nretract(seen(1))\nseen(X)",
        "X = 2\nyes");
    row("a command in place of a reply", "member(X, [1, 2])\nY = 3",
        "X = 1 ... yes\n| ?- Y = 3\nY = 3");
    row("read", "read(X), get_char(C)\nf(a,\nb).\nü", "X = f(a,b)\nC = ü");
    row("errors", "foo(.\nX is a\nthrow(up)\ntrue",
        "error: ... cannot work out ... up was thrown ... yes");
    row("help", "help", "rec [the, dog, barks] ... halt");
}

} // namespace

class ShellTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void answers_data() {
        addScriptColumns();
        for (const auto add : {signatureRows, solvingRows, lexiconRows, parsingRows,
                               interpreterRows, debuggingRows, compilingRows, prologRows})
            add();
    }

    static void answers() {
        QFETCH(QString, script);
        QFETCH(QString, expected);
        Conversation conversation(script);
        QCOMPARE(conversation.shell->run(), !expected.contains("declared twice"));
        VERIFY_SEEN(conversation.terminal.seen, expected);
    }

    static void haltsWithoutReadingOn() {
        Conversation conversation("write(bye), halt\nwrite(late)");
        conversation.shell->run();
        QVERIFY(conversation.terminal.seen.ends_with("halt\nbye"));
    }

    static void stopEndsTheRunAndNotTheShell() {
        Conversation conversation("repeat, write(again), fail\nX = alive");
        conversation.terminal.onWrite = [&](std::string_view text) {
            if (text == "again")
                conversation.stop = true;
        };
        conversation.shell->run();
        VERIFY_CONTAINS(conversation.terminal.seen, "stopped\n| ?- X = alive\nX = alive\nyes");
    }

    static void stopEndsAWaitForAReply() {
        Conversation conversation("repeat, read(X), X == never\n\nY = alive");
        int reads = 0;
        conversation.terminal.onRead = [&] { conversation.stop = ++reads == 2; };
        conversation.shell->run();
        VERIFY_CONTAINS(conversation.terminal.seen, "stopped\n| ?- Y = alive\nY = alive");
    }

    static void completesCommandsTypesWordsAndMacros() {
        Conversation conversation("true");
        QStringList found;
        conversation.terminal.onRead = [&] {
            found.clear();
            for (const char* prefix : {"rec_b", "ne_", "roo", "nou", "eit"}) {
                for (const std::string& name : conversation.shell->completions(prefix))
                    found << QString::fromStdString(name);
            }
        };
        conversation.shell->run();
        QCOMPARE(found.join(' '), "rec_best ne_list rook rooks noun either");
    }

    static void aMainFileLoadsWhatItCompiles() {
        for (const char* main : {":- compile_sig(types), compile_logic, compile_lex(words).\nok.",
                                 "go :- compile_sig(types), compile_logic, compile_lex(words)."}) {
            GrammarSource source = inlineSource(main);
            source.unsavedText["types.pl"] = "bot sub [noun, verb].";
            source.unsavedText["words.pl"] = "owl ---> noun.";
            const Compilation compilation = compile(source);
            COMPARE_TEXT(compilation.dialect, "ale");
            QVERIFY(compilation.diagnostics.empty());
            Session session(compilation.grammar);
            COMPARE_TEXT(session.run({.input = "owl"}).count, "1");
        }
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::ShellTest)
#include "ale_shell_test.moc"
