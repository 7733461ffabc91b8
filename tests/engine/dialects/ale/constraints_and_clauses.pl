bot sub [parcel, size, list, nest].
parcel sub [letter, crate] intro [size:size, inside:bot].
  crate sub [sealed, open].
size sub [small, large].
list sub [e_list, ne_list].
  ne_list intro [hd:bot, tl:list].
nest sub [twin, deep] intro [parcel:parcel].
  twin intro [parcel:letter].

letter cons size:small.
crate cons (size:S) goal fits(S).
sealed cons inside:letter.
fits(large) if true.
fits(small) if true.

%? mgsat letter, size:large
%? mgsat sealed
%= sealed{inside:letter{inside:bot size:small} size:large}
%= sealed{inside:letter{inside:bot size:small} size:small}
% A value that only appropriateness supplies is constrained too.
%? mgsat twin
%= twin{parcel:letter{inside:bot size:small}}
% A constraint fires once on a node, not again when two such nodes meet.
%? mgsat hd:(X, crate), tl:[(crate, X)]
%# 2

in(X, [X|_]) if true.
in(X, [_|Xs]) if in(X, Xs).
first(X, Xs) if in(X, Xs), !.
sort_of(X, S) if ( in(X, [letter]) -> in(S, [small]) ; in(S, [large, small]) ).
rotate(A, B, C, Out) if gather(C, A, B, Out).
gather(A, B, C, [A, B, C]) if true.

%? query in(X, [small, large])
%= X=small
%= X=large
%? query first(X, [small, large])
%= X=small
%? query sort_of(large, S)
%= S=large
%= S=small
%? query sort_of(parcel, S)
%= S=small
%? query \+ in(small, [large]), \+ \+ in(X, [large])
%= X=bot
%? query in(X, [small, large]), \+ (in(X, [small]), !, fail)
%# 2
%? query rotate(small, large, [], Out)
%= Out=ne_list{hd:e_list tl:ne_list{hd:small tl:ne_list{hd:large tl:e_list}}}
%? query in(X, [Y, small]), X =@ Y
%= X=#1=bot Y=#1
%? query fit(small)
%! the relation fit/1 is not defined; did you mean 'fits'?

% Neither a long recursion nor a long list uses the C++ stack.
build((a_ 0), []) if !.
build((a_ N), [small|Rest]) if prolog(M is N - 1), build((a_ M), Rest).
%? query build((a_ 100000), _L), build((a_ 100000), _M), in(_L, [_M])
%= true

sink(X) if sink([X]), fits(X).
%? query sink(small)
%! in sink/1, which keeps calling itself
