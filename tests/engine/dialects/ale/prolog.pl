% The Prolog that hooks can use.

:- op(200, xfy, of).
:- dynamic visited/1.
:- [included/tides].

port(brest, france).
port(cork, ireland).
port(sete, france).

% The grammar's own member/2 hides the library's, which the library goes on using.
member(crew, ship).

hails --> [ahoy], ( [there] -> [] ; harbour ), \+ [ahoy].
harbour --> [Port], { port(Port, _) }.

%? query prolog(tide(T))
%= T=ebb
%? query prolog((member(X, Y), memberchk(b, [a, b])))
%= X=crew Y=ship
%? query prolog(X = mate of master of ship)
%= X=of(mate,of(master,ship))
%? query prolog(phrase(hails, [ahoy, X]))
%= X=there
%? query prolog(phrase((hails, [sir]), [ahoy, cork, sir]))
%= true

%? query prolog((port(P, _), call((true ; true)), P == cork, !))
%= P=cork
%? query prolog((G = (port(P, _), !), G, X = 1 ; X = 2)), prolog(X == 2)
%# 1
%? query prolog((port(P, france) *-> true ; P = none))
%= P=brest
%= P=sete
%? query prolog(catch(catch(throw(reef), shoal, R = inner), reef, R = outer))
%= R=outer
%? query prolog((catch(port(_, _), _, write(wrong)), throw(adrift)))
%! adrift was thrown, and nothing caught it
%? query prolog(setof(_P, port(_P, C), Ps))
%= C=france Ps=[brest,sete]
%= C=ireland Ps=[cork]
%? query prolog(bagof(_C, _P^port(_P, _C), Cs))
%= Cs=[france,ireland,france]

%? query prolog((A is -17 mod 5, B is -17 // 5, C is 9 / 2, D is 3 ** 4, E is max(1, 2.0) + 1))
%= A=3 B=-3 C=4.5 D=81 E=3.0
%? query prolog(_ is 2 ** 70)
%! is/2 reached a number that is too large
%? query prolog(_ is 1 / 0)
%! is/2 cannot divide by zero
%? query prolog(_ > 1)
%! >/2 was given a variable that has no value yet
%? query prolog(atom_length(f(x), _))
%! atom_length/2 was given f(x) where it needs an atomic term

%? query prolog((msort([b, 2, f(a), 1.5, b], M), sort(M, S), compare(O, M, S)))
%= M=[1.5,2,b,b,f(a)] S=[1.5,2,b,f(a)] O='<'
%? query prolog((functor(T, sail, 2), arg(1, T, main), T =.. L, copy_term(T, C)))
%= T=sail(main,_1) L=[sail,main,_1] C=sail(main,_2)
%? query prolog((atom_concat(S, 'ö', größö), atom_length(S, N), sub_atom(S, 2, 1, _, X)))
%= S='größ' N=4 X='ö'
%? query prolog((atomic_list_concat(L, -, 'a-b-c'), atom_number('-12', N), name(W, "7up")))
%= L=[a,b,c] N=-12 W='7up'
%? query prolog((_X = [a|_X], \+ is_list(_X), _Y = [a, a|_Y], _X == _Y))
%= true

% A call sees the clauses as they were when it began.
%? query prolog((port(P, _), retractall(port(_, _)), asserta(port(late, x))))
%= P=brest
%= P=cork
%= P=sete
%? query prolog((retract(port(cork, _)), asserta(port(oban, x)), findall(_P, port(_P, _), Ps)))
%= Ps=[oban,brest,sete]
%? query prolog((assertz((visited(_P) :- port(_P, _), !)), visited(P), clause(visited(_), B)))
%= P=brest B=','(port(_1,_2),'!')
% What one input asserts, the next does not see.
%? query prolog(visited(_))

%? query prolog((writeq(['A', 1 - 2, a of b]), nl, format("~w~t~8|~a~2f~n", [x, y, 2])))
%= true
%> ['A',1-2,a of b]
%> x       y2.00
%? query prolog(read(X))
%= X=end_of_file
%? query prolog(shell(ls))
%! a grammar may not call the predicate shell/1
%? query prolog(halt)
%! a grammar may not call the predicate halt/0
%? query prolog(consult(other))
%! a grammar may not call the directive consult/1
%? query prolog('$cut'(0))
%! is not defined
