% The driver of tabled predicates. tabling.h says how it works, and tabling.cpp has its natives.

:- module(tabling, [abolish_all_tables/0]).

'$tabled'(Clauses, Goal) :-
    '$table'(Clauses, Goal, Table),
    (   '$round'(Table), '$run_clauses'(Clauses, Goal), '$tabulate'(Table, Goal)
    ;   '$answer'(Table, Goal)
    ).
