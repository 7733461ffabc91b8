% Random numbers and choices.

:- module(random, [random/1, random/3, random_between/3, random_member/2, random_permutation/2]).

random(X) :- X is random_float.
random(Low, High, X) :- X is Low + random(High - Low).
random_between(Low, High, X) :- Low =< High, X is Low + random(High - Low + 1).
random_member(X, List) :- length(List, Length), Index is random(Length), nth0(Index, List, X).
random_permutation(List, Shuffled) :-
    same_length(List, Keys), maplist(random, Keys), pairs_keys_values(Pairs, Keys, List),
    keysort(Pairs, Sorted), pairs_values(Sorted, Shuffled).
