% A program that shows no sign of GULP keeps the operators and names that GULP would take.

suffix(ed-past).
score(Name:Points) :- member(Name:Points, [ann:3, bo:5]).

append(mine, mine, mine).

digits([D|Ds]) --> [D], { integer(D) }, !, digits(Ds).
digits([]) --> [].

%? query suffix(S)
%= S='-'(ed,past)
%? query score(bo:P), score(Pair), !
%= P=5 Pair=':'(ann,3)
%? query writeln([a, b])
%> [a,b]
%= true
%? query append(X, _, _)
%= X=mine
%? query phrase(digits(Ds), [1, 2, x], Rest)
%= Ds=[1,2] Rest=[x]
%? query setof(_P-_N, score(_N:_P), L), aggregate_all(sum(_Q), score(_:_Q), Sum)
%= L=['-'(3,ann),'-'(5,bo)] Sum=8
%? query catch(_ is 1 // 0, error(E, _), true)
%= E=evaluation_error(zero_divisor)
%? query atom_codes(A, "ab"), atom_concat(A, c, _B), format("~w has ~d~n", [_B, 3])
%> abc has 3
%= A=ab

%? query sort(1, @>, [f(1, a), f(2, b), f(1, c)], X)
%= X=[f(2,b),f(1,a)]
%? query sort(0, @=<, [b, a, b], X)
%= X=[a,b,b]
%? query gensym(x, _), reset_gensym, gensym(x, X)
%= X=x1
