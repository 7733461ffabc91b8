% Maps from keys to values, as trees that are balanced by height (Adelson-Velsky and Landis 1962).
% A tree is `t`, or t(Key, Value, Height, Left, Right).

:- module(assoc, [empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, gen_assoc/3, put_assoc/4,
                  del_assoc/4, del_min_assoc/4, del_max_assoc/4, min_assoc/3, max_assoc/3,
                  list_to_assoc/2, ord_list_to_assoc/2, assoc_to_list/2, assoc_to_keys/2,
                  assoc_to_values/2, map_assoc/2, map_assoc/3]).

empty_assoc(t).
is_assoc(Tree) :- nonvar(Tree), '$height'(Tree, _).

'$check_assoc'(Tree) :-
    (   is_assoc(Tree) -> true
    ;   var(Tree) -> throw(error(instantiation_error, _))
    ;   throw(error(type_error(assoc, Tree), _))
    ).

% Looking up

get_assoc(Key, Tree, Value) :- '$check_assoc'(Tree), '$value_in'(Tree, Key, Value).
'$value_in'(t(Here, Found, _, Left, Right), Key, Value) :-
    (   Key == Here -> Value = Found
    ;   Key @< Here -> '$value_in'(Left, Key, Value)
    ;   '$value_in'(Right, Key, Value)
    ).

gen_assoc(Key, Tree, Value) :- assoc_to_list(Tree, Pairs), member(Key-Value, Pairs).
min_assoc(Tree, Key, Value) :- del_min_assoc(Tree, Key, Value, _).
max_assoc(Tree, Key, Value) :- del_max_assoc(Tree, Key, Value, _).

% Changing

get_assoc(Key, Tree, Old, Changed, New) :-
    get_assoc(Key, Tree, Old), put_assoc(Key, Tree, New, Changed).

put_assoc(Key, Tree, Value, Larger) :- '$check_assoc'(Tree), '$with_key'(Tree, Key, Value, Larger).
'$with_key'(t, Key, Value, t(Key, Value, 1, t, t)).
'$with_key'(t(K, V, Height, Left, Right), Key, Value, Tree) :-
    (   Key == K -> Tree = t(K, Value, Height, Left, Right)
    ;   Key @< K -> '$with_key'(Left, Key, Value, New), '$balanced'(K, V, New, Right, Tree)
    ;   '$with_key'(Right, Key, Value, New), '$balanced'(K, V, Left, New, Tree)
    ).

del_assoc(Key, t(K, V, _, Left, Right), Value, Tree) :-
    (   Key @< K -> del_assoc(Key, Left, Value, New), '$balanced'(K, V, New, Right, Tree)
    ;   Key @> K -> del_assoc(Key, Right, Value, New), '$balanced'(K, V, Left, New, Tree)
    ;   Right == t -> Value = V, Tree = Left
    ;   Value = V, del_min_assoc(Right, Next, Its, New), '$balanced'(Next, Its, Left, New, Tree)
    ).

del_min_assoc(t(K, V, _, Left, Right), Key, Value, Tree) :-
    (   Left == t -> Key = K, Value = V, Tree = Right
    ;   del_min_assoc(Left, Key, Value, New), '$balanced'(K, V, New, Right, Tree)
    ).

del_max_assoc(t(K, V, _, Left, Right), Key, Value, Tree) :-
    (   Right == t -> Key = K, Value = V, Tree = Left
    ;   del_max_assoc(Right, Key, Value, New), '$balanced'(K, V, Left, New, Tree)
    ).

% The heights of the two sides differ by two at most.
'$balanced'(K, V, Left, Right, Tree) :-
    '$height'(Left, L), '$height'(Right, R),
    (   L > R + 1 -> '$raise_left'(Left, K, V, Right, Tree)
    ;   R > L + 1 -> '$raise_right'(Right, K, V, Left, Tree)
    ;   '$tree'(K, V, Left, Right, Tree)
    ).

'$raise_left'(t(LK, LV, _, Outer, Inner), K, V, Right, Tree) :-
    (   '$is_taller'(Inner, Outer)
    ->  Inner = t(IK, IV, _, A, B),
        '$tree'(LK, LV, Outer, A, Low), '$tree'(K, V, B, Right, High),
        '$tree'(IK, IV, Low, High, Tree)
    ;   '$tree'(K, V, Inner, Right, High), '$tree'(LK, LV, Outer, High, Tree)
    ).

'$raise_right'(t(RK, RV, _, Inner, Outer), K, V, Left, Tree) :-
    (   '$is_taller'(Inner, Outer)
    ->  Inner = t(IK, IV, _, A, B),
        '$tree'(K, V, Left, A, Low), '$tree'(RK, RV, B, Outer, High),
        '$tree'(IK, IV, Low, High, Tree)
    ;   '$tree'(K, V, Left, Inner, Low), '$tree'(RK, RV, Low, Outer, Tree)
    ).

'$tree'(K, V, Left, Right, t(K, V, Height, Left, Right)) :-
    '$height'(Left, L), '$height'(Right, R), Height is max(L, R) + 1.
'$is_taller'(A, B) :- '$height'(A, OfA), '$height'(B, OfB), OfA > OfB.
'$height'(t, 0).
'$height'(t(_, _, Height, _, _), Height).

% Whole maps

list_to_assoc(Pairs, Tree) :- keysort(Pairs, Sorted), '$with_pairs'(Sorted, t, Tree).
ord_list_to_assoc(Pairs, Tree) :- list_to_assoc(Pairs, Tree).
'$with_pairs'([], Tree, Tree).
'$with_pairs'([Key-Value|Pairs], Tree, Whole) :-
    (   Pairs = [Next-_|_], Next == Key
    ->  throw(error(domain_error(key_that_occurs_once, Key), _))
    ;   '$with_key'(Tree, Key, Value, Larger), '$with_pairs'(Pairs, Larger, Whole)
    ).

assoc_to_list(Tree, Pairs) :- '$check_assoc'(Tree), '$pairs_in'(Tree, Pairs, []).
'$pairs_in'(t) --> [].
'$pairs_in'(t(Key, Value, _, Left, Right)) --> '$pairs_in'(Left), [Key-Value], '$pairs_in'(Right).

assoc_to_keys(Tree, Keys) :- assoc_to_list(Tree, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Tree, Values) :- assoc_to_list(Tree, Pairs), pairs_values(Pairs, Values).

map_assoc(Goal, Tree) :- assoc_to_values(Tree, Values), maplist(Goal, Values).
map_assoc(_, t, t).
map_assoc(Goal, t(Key, Old, Height, Left, Right), t(Key, New, Height, NewLeft, NewRight)) :-
    map_assoc(Goal, Left, NewLeft), call(Goal, Old, New), map_assoc(Goal, Right, NewRight).
