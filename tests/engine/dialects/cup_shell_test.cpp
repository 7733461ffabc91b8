// cu-Prolog's top level, and what an editor asks of the dialect.

#include "engine/workbench/shell.h"
#include "tests/support/highlighted.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/scripted_terminal.h"
#include "tests/support/text_checks.h"

namespace gramwright {
namespace {

constexpr auto vowels = R"(in(X, [X|_]).
in(X, [_|T]) :- in(X, T).
vowel(V) ; in(V, [a,e,i]). % packed
tense({high/+, long/+}).
tense({high/-, long/-}).
round(V) :- not(in(V, [a, 'E'])).
)";

GrammarSource cupSource() {
    GrammarSource source = inlineSource(vowels);
    source.dialect = "cup";
    source.wantsOutline = true;
    return source;
}

} // namespace

class CupShellTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void answers_data() {
        addScriptColumns();
        row("transformation", "@ vowel(V), in(V, [i,u,a]).",
            "solution = c0(V)\nc0(a).\nc0(i).\nyes");
        row("unsatisfiable", "@ vowel(k).", "\nno\n");
        row("solving a new predicate", "@ vowel(V), in(V, [i,u,a]).\n:- c0(X).\n;\n;",
            "X = a\nANOTHER? ... X = i\nyes");
        row("constraining with one", "@ vowel(V), in(V, [i,u,a]).\n@ c0(X), in(X, [a,o]).",
            "@ c0(X) ... X = a\nyes");
        row("a new predicate meets a constraint", "vowel(V)\nc0(V) ; in(V, [e,o])",
            "constraint = c0(V) ... V = e\n");
        row("shared records", ":- X = {v/V, w/_W, z/_W}, _W = {}, Y = X ; tense(V).",
            "X = {v/V, w/A, z/A}\nY = X\nA = {}\nconstraint = tense(V)\nyes");
        row("expanding", "expand\n@ tense(T).\nexpand.\ny\ny",
            "no query to expand ... T = {high/+, long/+} ... T = {high/-, long/-} ... \nno\n");
        row("listing", "vowel(V)\nlisting(c0)\nlisting(vowel)\nlisting(vowl)",
            "c0(a).\nc0(e).\nc0(i). ... vowel(V) ; in(V, [a,e,i]). ... did you mean 'vowel'?");
        row("several lines", "@ tense({high/H,\nlong/+}).", "H = +\nyes");
        row("faults", "tens(X)\n@ round(X)\n{a}\nvowel(a)",
            "did you mean 'tense'? ... cannot be a constraint ... needs a '/' ... \nyes\n");
        row("compiling again", "vowel(V)\ncompile_gram\nc0(X)", "c0/1 is not defined");
        row("help", "help", "@ Constraint ... halt");
    }

    static void answers() {
        QFETCH(QString, script);
        QFETCH(QString, expected);
        ScriptedTerminal terminal(script);
        StopFlag stop = false;
        QVERIFY(Shell(cupSource(), {}, terminal, stop).run());
        VERIFY_SEEN(terminal.seen, expected);
    }

    static void highlights() {
        COMPARE_TEXT(tokensOf(vowels, "cup", TextRole::Relation),
                     "in in in vowel in tense tense round in ");
        COMPARE_TEXT(tokensOf(vowels, "cup", TextRole::Feature), "high long high long ");
        COMPARE_TEXT(tokensOf(vowels, "cup", TextRole::Keyword), ":- ; :- not ");
        COMPARE_TEXT(tokensOf(vowels, "cup", TextRole::Plain), "a e i + + - - a ");
        COMPARE_TEXT(tokensOf(vowels, "cup", TextRole::Quoted), "'E' ");
        COMPARE_TEXT(tokensOf(vowels, "cup", TextRole::Comment), "% packed ");
    }

    static void outlinesPredicatesAndLabels() {
        std::string found;
        const Compilation compilation = compile(cupSource());
        for (const Outline::Mention& mention : compilation.outline->mentions) {
            if (mention.name == "in" || mention.name == "long")
                found += fmt::format("{}{}:{} ", mention.name, mention.isDefinition() ? "!" : "",
                                     mention.location.line);
        }
        COMPARE_TEXT(found, "in!:1 in!:2 in:2 in:3 long:4 long:5 in:6 ");
    }

    static void isDetectedWithoutItsEnding() {
        COMPARE_TEXT(compile(inlineSource("sg({num/sg}).")).dialect, "cup");
        COMPARE_TEXT(compile(inlineSource("q(a). p(X) ; q(X).")).dialect, "cup");
        QVERIFY(compile(inlineSource("p(X) :- q(X) ; r(X).")).dialect != "cup");
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::CupShellTest)
#include "cup_shell_test.moc"
