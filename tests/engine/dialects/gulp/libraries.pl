% The libraries that are compiled on demand, and what is said of those that are missing.

:- encoding(utf8).
:- use_module(library(lists)).
:- use_module(library(clpfd)).              % warning: there is no library 'clpfd'
:- use_module(library(http/json), [a/1]).   % warning: there is no library 'http/json'
:- op(950, yfx, user:(@)), op(700, xfx, [user:eats, fears]).

early(N) --> integer(N).
:- use_module(library(dcg/basics)).
blanks --> "_".
listed(Items) --> sequence(early, Items).   % warning: use_module(library(dcg/high_order))

reads(Text, Body, Rest) :- atom_codes(Text, Codes), phrase(Body, Codes, Left), atom_codes(Rest, Left).
writes(Body, Text) :- phrase(Body, Codes), atom_codes(Text, Codes).

meal(owl eats vole @ vole fears owl, $price, [table-noun, as]).

%? query meal(A, B, C)
%= A='@'(eats(owl,vole),fears(vole,owl)) B='$'(price) C=['-'(table,noun),as]
%? query formatt(a, b)
%! did you mean 'format'?
%? query format(a, b, c, d, e, f, g)
%! did you mean format/
%? query phrase(early(_), owl)
%! owl is not a list
%? query catch(phrase(early(_), [], f(x)), error(E, _), true)
%= E=type_error(list,f(x))

%? query reads('-12x', early(A), B), reads('1.5e2.', number(C), D), reads('fF', xinteger(E), _)
%= A=-12 B=x C=150.0 D='.' E=255
%? query reads('_ a', blanks, A), reads(' \t\nb', (whites, eol), B), reads('ab,c', string_without(",", _), C)
%= A=' a' B=b C=',c'
%? query reads(ab, string(_), Rest)
%= Rest=ab
%= Rest=b
%= Rest=''
%? query reads('Ab_1 Cd', (prolog_var_name(A), blank, alpha_to_lower(B), nonblanks(C), eos), _)
%= A='Ab_1' B=99 C=[100]
%? query writes((integer(12), atom(a), xinteger(255), digits("34")), Text)
%= Text='12aff34'

%? query list_to_assoc([b-2, a-1], _A), put_assoc(c, _A, 3, _B), del_assoc(a, _B, V, _C), assoc_to_list(_C, L)
%= V=1 L=['-'(b,2),'-'(c,3)]
%? query list_to_assoc([b-2, a-1], _A), map_assoc(succ, _A, _B), gen_assoc(K, _B, V)
%= K=a V=2
%= K=b V=3
%? query list_to_assoc([a-1, a-2], _)
%! key that occurs once
%? query get_assoc(a, [a-1], _)
%! assoc

%? query when(ground(_X + _Y), Sum is _X + _Y), _X = 1, var(Sum), _Y = 2
%= Sum=3
%? query when((nonvar(_X) ; nonvar(_Y)), write(once)), _X = 1, _Y = 2, when(?=(_A, _B), R = same), _A = _B
%> once
%= R=same
%? query when(nonvar(X), fail)
%= X=_1
%~ when(nonvar(_1), fail)
%? query when(soon, true)
%! condition

%? query term_hash(f(a), _A), term_hash(f(a), _A), term_hash(f(b), _B), _A =\= _B, term_hash(f(_), H)
%= H=_1
%? query with_output_to(atom(A), (write(a), with_output_to(chars(B), write(b)), write(c))), write(d)
%> d
%= A=ac B=[b]
%? query \+ with_output_to(atom(_), (write(a), fail)), catch(with_output_to(atom(_), throw(x)), x, write(b))
%> b
%= true
%? query at_end_of_stream, peek_code(C)
%= C=-1
