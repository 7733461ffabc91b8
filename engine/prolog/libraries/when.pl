% Goals that wait for a condition.

:- module(when, [when/2, ?= /2]).

when(Condition, Goal) :-
    '$check_condition'(Condition),
    ( '$is_met'(Condition) -> call(Goal) ; '$when'(Condition, Goal) ).

?=(A, B) :- ( A == B -> true ; A \= B ).

'$check_condition'(Condition) :-
    (   var(Condition) -> throw(error(instantiation_error, _))
    ;   ( Condition = (A, B) ; Condition = (A ; B) )
    ->  '$check_condition'(A), '$check_condition'(B)
    ;   memberchk(Condition, [nonvar(_), ground(_), ?=(_, _)]) -> true
    ;   throw(error(domain_error(condition_to_wait_for, Condition), _))
    ).

'$is_met'(nonvar(X)) :- nonvar(X).
'$is_met'(ground(X)) :- ground(X).
'$is_met'(?=(A, B)) :- ?=(A, B).
'$is_met'((A, B)) :- '$is_met'(A), '$is_met'(B).
'$is_met'((A ; B)) :- ( '$is_met'(A) -> true ; '$is_met'(B) ).
