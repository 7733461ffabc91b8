// Libraries cost nothing until they are needed, and their trees stay balanced.

#include "engine/prolog/builtins.h"
#include "engine/prolog/libraries.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

namespace gramwright {
namespace {

bool isCompiled(const Program& program, std::string_view name, std::uint32_t arity) {
    const std::optional<Symbol> symbol = program.symbols().find(name);
    const auto id = symbol ? program.findProcedure(Space::System, {*symbol, arity}) : std::nullopt;
    return id && program.procedure(*id).isDefined;
}

} // namespace

class LibrariesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void areCompiledOnlyWhenNeeded() {
        Program base;
        installProlog(base);
        for (const auto& [name, arity] : {std::pair{"get_assoc", 3U},
                                          {"blanks", 2},
                                          {"sequence", 4},
                                          {"with_output_to", 2},
                                          {"split_string", 4},
                                          {"$tabled", 2},
                                          {"when", 2}})
            QVERIFY2(!isCompiled(base, name, arity), name);

        Program run(&base);
        autoloaded(run, Space::Prolog, {run.symbols().intern("put_assoc"), 4});
        autoloaded(run, Space::Prolog, {run.symbols().intern("blanks"), 2});
        QVERIFY(isCompiled(run, "get_assoc", 3));
        QVERIFY(!isCompiled(run, "blanks", 2));
        QVERIFY(!isCompiled(base, "get_assoc", 3));
    }

    static void callNothingThatIsUndefined() {
        Program program;
        installProlog(program);
        for (const auto* name : {"assoc", "dcg/basics", "dcg/high_order", "random", "sort",
                                 "streams", "strings", "tabling", "when"})
            QVERIFY(useLibrary(program, name));
        for (ProcedureId id = 0; id < program.procedureCount(); ++id) {
            const std::string name = program.describe(program.procedure(id));
            QVERIFY2(program.procedure(id).isDefined || name.starts_with("$library "),
                     name.c_str());
        }
    }

    static void keepAMapSortedAndBalanced() {
        GrammarSource source = inlineSource(R"(
churn(0, _, _) :- !.
churn(Step, Map, Keys) :-
    Key is Step * Step * 7919 mod 101,
    (   del_assoc(Key, Map, _, Next) -> ord_subtract(Keys, [Key], Expected)
    ;   put_assoc(Key, Map, Step, Next), ord_add_element(Keys, Key, Expected)
    ),
    assoc_to_keys(Next, Expected), height(Next, _), Left is Step - 1, churn(Left, Next, Expected).

height(t, 0).
height(t(_, _, H, A, B), H) :- height(A, X), height(B, Y), abs(X - Y) =< 1, H =:= max(X, Y) + 1.
)");
        source.dialect = "gulp";
        Session session(compile(source).grammar);
        COMPARE_TEXT(session.run({.command = Command::Query, .input = "churn(500, t, [])"}).count,
                     "1");
    }

    static void suggestNoHiddenName() {
        GrammarSource source = inlineSource("show(X) :- sformat(X, []), xjoin(X, X, X).");
        source.dialect = "gulp";
        const Compilation compilation = compile(source);
        QCOMPARE(compilation.diagnostics.size(), 2U);
        for (const Diagnostic& each : compilation.diagnostics)
            QVERIFY2(each.message.find('$') == std::string::npos, each.message.c_str());
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::LibrariesTest)
#include "libraries_test.moc"
