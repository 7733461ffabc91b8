:- module(verbs, [verb//1, check/1, note/1, label/1, peek/1]).
:- export(ask_user/1).
:- use_module(nouns, [each/2, seen/1]).

verb(W) --> phrase(form(W)).
form(W) --> [W], { Goal = (word(W), !), Goal }.
word(hunts).
check(Words) :- each(word, Words).
note(Word) :- assertz(seen(Word)), assertz((word(Word) :- fresh)).
fresh.
label(verbs).
peek(X) :- rare(X).
ask_user(X) :- favourite(X).
