% The predicates of ISO Prolog that are best written in Prolog. A grammar may not replace them.
% Names that begin with $ are hidden from grammars.

% Control

false :- fail.
once(Goal) :- call(Goal), !.
X \= Y :- \+ X = Y.

% call/N hands a control construct to this interpreter. Mark is where a cut leads.
'$interpret'(Goal) :- '$choices'(Mark), '$solve'(Goal, Mark).

'$solve'(Goal, _) :- var(Goal), !, call(Goal).
'$solve'(true, _) :- !.
'$solve'(fail, _) :- !, fail.
'$solve'(!, Mark) :- !, '$cut'(Mark).
'$solve'((A, B), Mark) :- !, '$solve'(A, Mark), '$solve'(B, Mark).
'$solve'((A ; B), Mark) :- !, '$either'(A, B, Mark).
'$solve'('|'(A, B), Mark) :- !, '$either'(A, B, Mark).
'$solve'((If -> Then), Mark) :- !, ( call(If) -> '$solve'(Then, Mark) ).
'$solve'((If *-> Then), Mark) :- !, call(If), '$solve'(Then, Mark).
'$solve'(\+ Goal, _) :- !, \+ call(Goal).
'$solve'(Goal, _) :- call(Goal).

'$either'(A, B, Mark) :- var(A), !, ( call(A) ; '$solve'(B, Mark) ).
'$either'((If -> Then), Else, Mark) :- !,
    ( call(If) -> '$solve'(Then, Mark) ; '$solve'(Else, Mark) ).
'$either'((If *-> Then), Else, Mark) :- !,
    ( call(If) *-> '$solve'(Then, Mark) ; '$solve'(Else, Mark) ).
'$either'(A, B, Mark) :- ( '$solve'(A, Mark) ; '$solve'(B, Mark) ).

% The machine sends a ball to the second clause. Its one goal is a last call, so that a ball thrown
% from there passes this catch by.
catch(Goal, _, _) :- '$choices'(Mark), call(Goal), '$leave'(Mark).
catch(_, Catcher, Recovery) :- '$recover'(Catcher, Recovery).

'$recover'(Catcher, Recovery) :- '$caught'(Catcher), call(Recovery).

% Terms

unify_with_occurs_check(X, X) :- acyclic_term(X).

% All solutions

findall(Template, Goal, List) :- findall(Template, Goal, List, []).

bagof(Template, Quantified, List) :-
    '$unquantified'(Quantified, Goal, Template, Bound),
    '$open_parts'(Bound, BoundVariables),
    '$open_parts'(BoundVariables-Goal, All),
    append(BoundVariables, Free, All),
    (   Free == []
    ->  findall(Template, Goal, Found), Found \== [], List = Found
    ;   findall(Free-Template, Goal, Pairs), keysort(Pairs, Sorted),
        '$groups'(Sorted, Groups), member(Free-List, Groups)
    ).

setof(Template, Goal, Set) :- bagof(Template, Goal, List), sort(List, Set).

'$unquantified'(Quantified, Goal, Bound0, Bound) :-
    (   nonvar(Quantified), Quantified = Variables^Inner
    ->  '$unquantified'(Inner, Goal, Variables-Bound0, Bound)
    ;   strip_module(Quantified, Module, Plain), nonvar(Plain), Plain = Variables^Inner
    ->  '$unquantified'(Module:Inner, Goal, Variables-Bound0, Bound)
    ;   Goal = Quantified, Bound = Bound0
    ).

'$groups'([], []).
'$groups'([Key-Item|Pairs], [Key-[Item|Items]|Groups]) :-
    '$group'(Pairs, Key, Items, Others), '$groups'(Others, Groups).

% Equal ground keys are neighbours once sorted. Variants of any other key may be anywhere.
'$group'([], _, [], []).
'$group'([Key0-Item|Pairs], Key, Items, Others) :-
    (   Key0 =@= Key -> Key0 = Key, Items = [Item|More], '$group'(Pairs, Key, More, Others)
    ;   ground(Key) -> Items = [], Others = [Key0-Item|Pairs]
    ;   Others = [Key0-Item|More], '$group'(Pairs, Key, Items, More)
    ).

% The database

clause(Head, Body) :- '$clause'(Head, Body, _).

retract(Clause) :-
    strip_module(Clause, Module, Plain),
    ( nonvar(Plain), Plain = (Left :- Body) -> Head = Module:Left ; Head = Clause, Body = true ),
    '$clause'(Head, Body, Rank), '$erase'(Head, [Rank]).

retractall(Head) :-
    '$new_bag'(Bag),
    ( '$clause'(Head, _, Rank), '$keep'(Bag, Rank), fail ; '$empty_bag'(Bag, Ranks, []) ),
    '$erase'(Head, Ranks).

current_predicate(Indicator) :- '$current_predicate'(Indicator, user).

'$current_predicate'(Indicator, Outer) :-
    (   nonvar(Indicator), Indicator = Module:Plain -> '$current_predicate'(Plain, Module)
    ;   nonvar(Indicator), Indicator = Qualified/Arity, nonvar(Qualified), Qualified = Module:Name
    ->  '$current_predicate'(Name/Arity, Module)
    ;   '$predicates'(Outer, All), member(Indicator, All)
    ).

current_op(Priority, Type, Name) :- '$operators'(All), member(op(Priority, Type, Name), All).

% Text

% For a variable in a pattern of letters, whose value may be a whole word.
'$letters'(Part, Letters) :-
    ( atomic(Part), Part \== [] -> atom_chars(Part, Letters) ; Letters = Part ).

atom_concat(A, B, Whole) :-
    (   nonvar(A), nonvar(B) -> '$join'([A, B], '', Whole)
    ;   nonvar(B) -> sub_atom(Whole, Length, _, 0, B), '$part'(Whole, 0, Length, A)
    ;   sub_atom(Whole, 0, Length, After, A), '$part'(Whole, Length, After, B)
    ).

sub_atom(Atom, Before, Length, After, Part) :-
    atom_length(Atom, Size),
    ( nonvar(Part) -> atom_length(Part, Length) ; true ),
    (   var(Before), nonvar(Length), nonvar(After) -> Before is Size - Length - After, Before >= 0
    ;   between(0, Size, Before)
    ),
    Rest is Size - Before,
    ( var(Length), nonvar(After) -> Length is Rest - After ; true ),
    between(0, Rest, Length),
    After is Rest - Length,
    '$part'(Atom, Before, Length, Part).
