% Where the whole program is a module, a query may change and list its private predicates.

:- module(birds, [s//0]).
:- dynamic bird/1.

s --> [Word], { bird(Word) }.
bird(owl).

%? query assertz(bird(rook)), phrase(s, [rook]), retract(bird(owl)), \+ phrase(s, [owl])
%= true
%? query clause(bird(B), true), current_predicate(bird/N)
%= B=owl N=1
