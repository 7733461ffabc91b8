% Sorting by a key, or by a goal.

:- module(sort, [sort/4, predsort/3]).

% Key 0 is the whole item. With @< and @>, the first of those with equal keys is kept.
sort(Key, Order, List, Sorted) :-
    '$keyed'(List, Key, Pairs),
    (   memberchk(Order, [@<, @=<]) -> keysort(Pairs, Ordered)
    ;   reverse(Pairs, Backwards), keysort(Backwards, Rising), reverse(Rising, Ordered)
    ),
    '$unkeyed'(Ordered, Order, Sorted).
'$keyed'([], _, []).
'$keyed'([X|Xs], Key, [K-X|Pairs]) :-
    ( Key =:= 0 -> K = X ; arg(Key, X, K) ), '$keyed'(Xs, Key, Pairs).
'$unkeyed'([], _, []).
'$unkeyed'([K-X|Pairs], Order, Sorted) :-
    (   Pairs = [Next-_|Rest], Next == K, memberchk(Order, [@<, @>])
    ->  '$unkeyed'([K-X|Rest], Order, Sorted)
    ;   Sorted = [X|Xs], '$unkeyed'(Pairs, Order, Xs)
    ).

% The goal compares two items as compare/3 does. Of equal items, the first is kept.
predsort(Compare, List, Sorted) :-
    length(List, Length), Half is Length // 2,
    (   Half =:= 0 -> Sorted = List
    ;   length(Front, Half), append(Front, Back, List),
        predsort(Compare, Front, As), predsort(Compare, Back, Bs), '$merge'(As, Bs, Compare, Sorted)
    ).
'$merge'([], Bs, _, Bs) :- !.
'$merge'(As, [], _, As) :- !.
'$merge'([A|As], [B|Bs], Compare, Merged) :-
    call(Compare, Order, A, B), !,
    (   Order == (<) -> Merged = [A|Rest], '$merge'(As, [B|Bs], Compare, Rest)
    ;   Order == (>) -> Merged = [B|Rest], '$merge'([A|As], Bs, Compare, Rest)
    ;   '$merge'([A|As], Bs, Compare, Merged)
    ).
