:- module(nouns, [noun//1, all_nouns/1, each/2, label/1, op(200, xfy, of)]).
:- export(seen/1).
:- meta_predicate each(1, +).
:- dynamic seen/1, count/1.

noun(W) --> [W], { word(W) }.
word(owl).
word(vole).
all_nouns(Words) :- setof(W, _^word(W), Words).
each(Goal, Items) :- maplist(Goal, Items).
label(nouns).
rare(dodo).
count(7).
