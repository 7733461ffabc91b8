:- module(words, []).
:- reexport(nouns, except([label/1, each/2])).
:- reexport(verbs, [label/1]).
