#include "engine/print/line_form.h"
#include "engine/prolog/errors.h"
#include "tests/support/bare_prolog.h"
#include "tests/support/cases.h"

#include <fmt/ranges.h>

namespace gramwright {
namespace {

/// The solutions, or the explanation of the ball that ended them.
std::string answersTo(const std::string& goal) {
    BareProlog prolog;
    try {
        std::vector<std::string> lines;
        for (const Structure& solution : prolog.solve(goal))
            lines.push_back(lineForm(solution));
        return lines.empty() ? "false" : fmt::to_string(fmt::join(lines, "; "));
    } catch (const Ball& ball) {
        return explain(prolog.machine(), ball);
    }
}

} // namespace

class BuiltinsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void calculates_data() {
        addCases({
            {"A is -7 // 2, B is -7 mod 2, C is -7 rem 2, D is 7 mod -2", "A=-3 B=1 C=-1 D=-1"},
            {"A is 7 / 2, B is 2 ^ 10, C is 2 ** 0.5 * 0", "A=3.5 B=1024 C=0.0"},
            {"A is round(-2.5), B is truncate(-2.5), C is floor(-2.5)", "A=-3 B=-2 C=-3"},
            {"A is max(1, 2.0), B is abs(-3), C is sign(-0.5)", "A=2.0 B=3 C=-1.0"},
            {"A is 5 /\\ 3, B is 5 \\/ 3, C is 1 << 4, D is -16 >> 2", "A=1 B=7 C=16 D=-4"},
            {"1 =:= 1.0, 1 \\== 1.0, 1 < 1.5", "true"},
            {"succ(A, 4), plus(2, B, 5)", "A=3 B=3"},
            {"succ(_, 0)", "false"},
            {"between(1, 3, N)", "N=1; N=2; N=3"},
            {"between(3, 1, _)", "false"},
        });
    }
    static void calculates() { checkCase(answersTo); }

    static void takesTermsApart_data() {
        addCases({
            {"functor(f(a, b), N, A), functor(T, g, 2), functor(U, 1, 0)",
             "N=f A=2 T=g(_1,_2) U=1"},
            {"arg(2, f(a, b), A), \\+ arg(3, f(a, b), _), \\+ arg(0, f(a), _)", "A=b"},
            {"f(a) =.. L, T =.. [g, 1], U =.. [h]", "L=[f,a] T=g(1) U=h"},
            {"copy_term(f(A, A, _), T)", "A=_1 T=f(_2,_2,_3)"},
            {"term_variables(f(A, g(B, A)), L)", "A=_1 B=_2 L=[_1,_2]"},
            {"subsumes_term(f(_, _), f(_A, _A)), \\+ subsumes_term(f(_B, _B), f(_, _))", "true"},
            {"unify_with_occurs_check(A, f(A))", "false"},
            {"_A = f(_A), _B = f(f(_B)), _A == _B, \\+ acyclic_term(_A)", "true"},
            {"_L = [a | _L], is_list(_L)", "false"},
            {"length([a | T], 3)", "T=[_1,_2]"},
            {"msort([b, f(a), 2, a, 1.5, b, g(a, a), z(a)], L)",
             "L=[1.5,2,a,b,b,f(a),z(a),g(a,a)]"},
            {"sort([c, a, c], L)", "L=[a,c]"},
            {"keysort([b-1, a-2, b-0], _S), pairs_values(_S, L)", "L=[2,1,0]"},
        });
    }
    static void takesTermsApart() { checkCase(answersTo); }

    static void handlesText_data() {
        addCases({
            {"atom_length(größe, N), atom_codes(é, C), upcase_atom(é, U)", "N=5 C=[233] U='É'"},
            {"atom_chars(A, ['1', '2']), number_chars(N, ['1', '2'])", "A='12' N=12"},
            {"name(A, [49]), name(B, [97])", "A=1 B=a"},
            {"atom_number('-1.5', N), \\+ atom_number(owl, _)", "N=-1.5"},
            {"atom_concat(A, B, éa)", "A='' B='éa'; A='é' B=a; A='éa' B=''"},
            {"sub_atom(banana, B, _, A, ana)", "B=1 A=2; B=3 A=0"},
            {"atomic_list_concat(L, -, 'a--b'), atomic_list_concat([a, 1], A)", "L=[a,'',b] A=a1"},
            {"term_to_atom(T, 'f(X, Y, X)')", "T=f(_1,_2,_1)"},
        });
    }
    static void handlesText() { checkCase(answersTo); }

    static void controlsTheSearch_data() {
        addCases({
            {"member(A, [1, 2]), call(!)", "A=1; A=2"},
            {"once(member(A, [1, 2]))", "A=1"},
            {"call(append([a]), [b], L)", "L=[a,b]"},
            {"findall(_A, fail, L), \\+ bagof(_A, fail, _)", "L=[]"},
            {"bagof(_V, member(K-_V, [b-1, a-2, b-3]), L)", "K=a L=[2]; K=b L=[1,3]"},
            {"setof(_V, _K^member(_K-_V, [b-3, a-2, c-3]), L)", "L=[2,3]"},
            {"catch((A = 1, throw(t(A))), t(B), true)", "A=_1 B=1"},
            {"catch(catch(throw(a), b, W = inner), a, W = outer)", "W=outer"},
            {"catch(member(A, [1, 2]), _, true)", "A=1; A=2"},
            {"dif(A, 1), member(A, [1, 2])", "A=2"},
            {"freeze(A, B = woken), var(B), A = 1", "A=1 B=woken"},
            {"assertz(p(1)), asserta(p(0)), p(A)", "A=0; A=1"},
            {"assertz(p(1)), p(A), assertz(p(2))", "A=1"},
            {"assertz(p(1)), assertz(p(2)), retract(p(A)), findall(_B, p(_B), L)",
             "A=1 L=[2]; A=2 L=[]"},
            {"assertz((p(_A) :- q(_A))), clause(p(1), B)", "B=q(1)"},
            {"retractall(p(_)), p(_)", "false"},
            {"phrase(([a], ([b] ; [])), [a, b], R)", "R=[]; R=[b]"},
        });
    }
    static void controlsTheSearch() { checkCase(answersTo); }

    static void throwsTheStandardErrors_data() {
        addCases({
            {"_ is _ + 1", "E=instantiation_error"},
            {"_ is owl", "E=type_error(evaluable,'/'(owl,0))"},
            {"_ is 1 mod 0", "E=evaluation_error(zero_divisor)"},
            {"_ is 1.5 mod 2", "E=type_error(integer,1.5)"},
            {"_ is 576460752303423487 + 1", "E=evaluation_error(int_overflow)"},
            {"_ is sqrt(-1)", "E=evaluation_error(undefined)"},
            {"functor(_, _, 1)", "E=instantiation_error"},
            {"arg(x, f(a), _)", "E=type_error(integer,x)"},
            {"atom_length(_, _)", "E=instantiation_error"},
            {"sort(owl, _)", "E=type_error(list,owl)"},
            {"call(1)", "E=type_error(callable,1)"},
            {"owl(1)", "E=existence_error(procedure,'/'(owl,1))"},
        });
    }
    static void throwsTheStandardErrors() {
        checkCase([](const std::string& goal) {
            return answersTo("catch((" + goal + "), error(E, _), true)");
        });
    }

    static void explainsUncaughtBalls_data() {
        addCases({
            {"throw(owl)", "owl was thrown, and nothing caught it"},
            {"_ is 1 / 0", "is/2 cannot divide by zero"},
            {"atom_length(_, _)", "atom_length/2 was given a variable that has no value yet"},
            {"arg(x, f(a), _)", "arg/3 was given x where it needs an integer"},
        });
    }
    static void explainsUncaughtBalls() { checkCase(answersTo); }

    static void reachesNothingOutsideTheRun() {
        for (const std::string goal :
             {"shell(true)", "open(notes, write, _)", "tell(notes)", "assertz(atom_length(a, 2))"})
            COMPARE_TEXT(answersTo("catch(" + goal +
                                   ", error(permission_error(_, _, _), _), Was = refused)"),
                         "Was=refused");
    }

    static void prints_data() {
        addCases({
            {"write('A' + [b]), nl, writeq('A' + [b])", "A+[b]\n'A'+[b]"},
            {"write_canonical(1 + 'B')", "+(1,'B')"},
            {"_T = f(_, _), numbervars(_T, 0, _), print(_T)", "f(A,B)"},
            {"tab(2), put_char(é)", "  é"},
            {"format('~w ~q ~a ~d~n~~', ['A', 'A', b, 3])", "A 'A' b 3\n~"},
            {"format('~2f ~s ~c', [1.005e1, [104, 105], 233])", "10.05 hi é"},
            {"format('~w~t~6|~w', [ab, c])", "ab    c"},
            {"(write(a), fail ; write(b))", "ab"},
        });
    }
    static void prints() {
        checkCase([](const std::string& goal) {
            BareProlog prolog;
            prolog.solve(goal);
            return prolog.machine().takeOutput();
        });
    }

    static void keepsNoMoreOutputThanTheLimit() {
        BareProlog prolog({.outputMegabytes = 2});
        COMPARE_TEXT(messageThrownBy<LimitReached>([&] {
                         prolog.solve("repeat, tab(100000), fail");
                     }).substr(0, 33),
                     "the limit of 2 MB of printed text");
    }

    static void letsNoGoalCatchALimit() {
        BareProlog prolog({.memoryMegabytes = 4});
        VERIFY_CONTAINS(messageThrownBy<LimitReached>(
                            [&] { prolog.solve("catch(length(_, 10000000), _, true)"); }),
                        "4 MB");
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::BuiltinsTest)
#include "builtins_test.moc"
