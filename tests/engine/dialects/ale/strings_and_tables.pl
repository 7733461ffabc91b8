% Hooks have the same Prolog as a plain program.

:- encoding(utf8).
:- use_module(library(assoc)).
:- use_module(library(clpfd)).   % warning: there is no library 'clpfd'
:- table kind_of/2.

bot sub [noun].
noun intro [kind:(a_ _)].

kind_of(A, C) :- kind_of(A, B), kind_of(B, C).
kind_of(A, B) :- kinds:parent(A, B).
kinds:parent(owl, bird).
kinds:parent(bird, animal).
names:parent(owl, hedwig).

table ---> noun, kind:(a_ (table-top)).
(Plural ---> noun, kind:(a_ Kind)) :-
    kind_of(owl, Kind), string_concat(owl, "s", Text), atom_string(Plural, Text).

%? parse owls
%= noun{kind:a_(bird)}
%= noun{kind:a_(animal)}
%? query prolog((list_to_assoc([a-1], _Map), get_assoc(a, _Map, V), write("found")))
%> found
%= V=1
