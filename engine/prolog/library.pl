% The predicates that grammars expect of SICStus and SWI-Prolog. A grammar may define its own in
% their place; the library goes on using these. Names that begin with $ are hidden from grammars.

% Control

otherwise.
not(Goal) :- \+ call(Goal).
ignore(Goal) :- ( call(Goal) -> true ; true ).
forall(Condition, Action) :- \+ ( call(Condition), \+ call(Action) ).
if(If, Then, Else) :- ( call(If) *-> call(Then) ; call(Else) ).
on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).
raise_exception(Ball) :- throw(Ball).
_ ^ Goal :- call(Goal).
Module : Goal :- call(Module:Goal).
apply(Goal, Arguments) :- '$extended'(Goal, Arguments, Whole), call(Whole).
time(Goal) :- call(Goal).
freeze(X, Goal) :- ( var(X) -> '$freeze'(X, Goal) ; call(Goal) ).
assertion(Goal) :- ( \+ call(Goal) -> throw(assertion_failed(Goal)) ; true ).

'$extended'(Goal, Arguments, Module:Whole) :-
    nonvar(Goal), Goal = Module:Plain, !, '$extended'(Plain, Arguments, Whole).
'$extended'(Goal, Arguments, Whole) :-
    Goal =.. Parts, append(Parts, Arguments, All), Whole =.. All.

'>>'(Parameters, Goal, A) :- '$lambda'(Parameters, Goal, [A]).
'>>'(Parameters, Goal, A, B) :- '$lambda'(Parameters, Goal, [A, B]).
'>>'(Parameters, Goal, A, B, C) :- '$lambda'(Parameters, Goal, [A, B, C]).
'$lambda'(Written, Goal, Arguments) :-
    ( Written = Free/Parameters -> true ; Parameters = Written ),
    copy_term(Free-Parameters-Goal, Free-Bound-Copy),
    append(Bound, Further, Arguments), apply(Copy, Further).

aggregate_all(count, Goal, Count) :- findall(x, Goal, Found), length(Found, Count).
aggregate_all(bag(X), Goal, Bag) :- findall(X, Goal, Bag).
aggregate_all(set(X), Goal, Set) :- findall(X, Goal, Bag), sort(Bag, Set).
aggregate_all(sum(X), Goal, Sum) :- findall(X, Goal, Bag), sumlist(Bag, Sum).
aggregate_all(max(X), Goal, Most) :- findall(X, Goal, Bag), max_list(Bag, Most).
aggregate_all(min(X), Goal, Least) :- findall(X, Goal, Bag), min_list(Bag, Least).

findall(Template, Goal, List, Tail) :-
    '$new_bag'(Bag),
    ( call(Goal), '$keep'(Bag, Template), fail ; '$empty_bag'(Bag, List, Tail) ).

% Grammar rules

phrase(Body, Words) :- phrase(Body, Words, []).
phrase(Body, Words, Rest) :-
    '$check_phrase'(Body, Words, Rest), '$phrase_goal'(Body, S0, S, Goal), S0 = Words, S = Rest, call(Goal).

'$phrase_goal'(Body, S0, S, phrase(Body, S0, S)) :- var(Body), !.
'$phrase_goal'((A, B), S0, S, (GoalA, GoalB)) :- !,
    '$phrase_goal'(A, S0, S1, GoalA), '$phrase_goal'(B, S1, S, GoalB).
'$phrase_goal'((A -> B), S0, S, (GoalA -> GoalB)) :- !,
    '$phrase_goal'(A, S0, S1, GoalA), '$phrase_goal'(B, S1, S, GoalB).
'$phrase_goal'((A *-> B), S0, S, (GoalA *-> GoalB)) :- !,
    '$phrase_goal'(A, S0, S1, GoalA), '$phrase_goal'(B, S1, S, GoalB).
'$phrase_goal'((A ; B), S0, S, (GoalA ; GoalB)) :- !,
    '$phrase_goal'(A, S0, S, GoalA), '$phrase_goal'(B, S0, S, GoalB).
'$phrase_goal'(\+ A, S0, S, (\+ Goal, S0 = S)) :- !, '$phrase_goal'(A, S0, _, Goal).
'$phrase_goal'(Module:A, S0, S, Module:Goal) :- !, '$phrase_goal'(A, S0, S, Goal).
'$phrase_goal'({Goal}, S0, S, (Goal, S0 = S)) :- !.
'$phrase_goal'(!, S0, S, (!, S0 = S)) :- !.
'$phrase_goal'(Words, S0, S, S0 = All) :- is_list(Words), !, append(Words, S, All).
'$phrase_goal'(Nonterminal, S0, S, Goal) :-
    (   callable(Nonterminal) -> '$extended'(Nonterminal, [S0, S], Goal)
    ;   Goal = call(Nonterminal, S0, S)
    ).

'C'([Word|Rest], Word, Rest).

expand_term(Term, Clause) :-
    ( nonvar(Term), Term = (_ --> _) -> dcg_translate_rule(Term, Clause) ; Clause = Term ).
dcg_translate_rule(((Left, Pushback) --> Right), (Head :- Body, S = Pushed)) :- !,
    '$extended'(Left, [S0, S], Head), '$phrase_goal'(Right, S0, S1, Body),
    append(Pushback, S1, Pushed).
dcg_translate_rule((Left --> Right), (Head :- Body)) :-
    '$extended'(Left, [S0, S], Head), '$phrase_goal'(Right, S0, S, Body).

% Terms and the database

X \=@= Y :- \+ X =@= Y.
variant(X, Y) :- X =@= Y.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).
simple(X) :- \+ compound(X).
assert(Clause) :- assertz(Clause).
abolish(Name, Arity) :- abolish(Name/Arity).

current_predicate(Name, Qualified) :-
    strip_module(Qualified, Module, Head),
    ( nonvar(Head) -> functor(Head, Name, Arity) ; true ),
    current_predicate(Module:(Name/Arity)), functor(Head, Name, Arity).

predicate_property(Goal, Property) :-
    ( var(Goal) -> current_predicate(_, Goal) ; true ),
    '$space'(Goal, Space),
    (   member(Property, [defined, Space])
    ;   Space == (dynamic), Property = number_of_clauses(Count),
        aggregate_all(count, clause(Goal, _), Count)
    ).

listing :- listing(_).
listing(Qualified) :-
    strip_module(Qualified, Module, Wanted),
    (   nonvar(Wanted), Wanted = Name//Written -> Arity is Written + 2
    ;   nonvar(Wanted), Wanted = Name/Arity -> true
    ;   Name = Wanted
    ),
    forall(current_predicate(Module:(Name/Arity)),
           (   functor(Head, Name, Arity),
               forall(clause(Module:Head, Body), portray_clause((Head :- Body))), nl
           )).

portray_clause(Clause) :- \+ \+ ( numbervars(Clause, 0, _), '$portray'(Clause), write('.\n') ).
'$portray'((Head :- true)) :- !, writeq(Head).
'$portray'((Head :- Body)) :- !, writeq(Head), write(' :-'), '$portray_goals'(Body).
'$portray'(Fact) :- writeq(Fact).
'$portray_goals'((A, B)) :- !, '$portray_goals'(A), write(','), '$portray_goals'(B).
'$portray_goals'(Goal) :-
    (   ( Goal = (_ ; _) ; Goal = (_ -> _) ; Goal = (_ *-> _) ) -> format('~n    (~q)', [Goal])
    ;   format('~n    ~q', [Goal])
    ).

gensym(Prefix, Atom) :-
    ( retract('$gensym'(Prefix, Last)) -> true ; Last = 0 ),
    Next is Last + 1, assertz('$gensym'(Prefix, Next)), atom_concat(Prefix, Next, Atom).
reset_gensym :- retractall('$gensym'(_, _)).
reset_gensym(Prefix) :- retractall('$gensym'(Prefix, _)).

% Values that outlast backtracking

bb_put(Key, Value) :- retractall('$global'(Key, _)), assertz('$global'(Key, Value)).
bb_get(Key, Value) :- clause('$global'(Key, Stored), _), !, Value = Stored.
nb_setval(Key, Value) :- bb_put(Key, Value).
nb_getval(Key, Value) :- bb_get(Key, Value).
flag(Key, Old, New) :-
    ( bb_get(flag(Key), Stored) -> Old = Stored ; Old = 0 ), Value is New, bb_put(flag(Key), Value).

recorda(Key, Term) :- recorda(Key, Term, _).
recordz(Key, Term) :- recordz(Key, Term, _).
recorded(Key, Term) :- recorded(Key, Term, _).
recorda(Key, Term, Ref) :- gensym('$record', Ref), asserta('$recorded'(Key, Term, Ref)).
recordz(Key, Term, Ref) :- gensym('$record', Ref), assertz('$recorded'(Key, Term, Ref)).
recorded(Key, Term, Ref) :- clause('$recorded'(Key, Term, Ref), _).
erase(Ref) :- retractall('$recorded'(_, _, Ref)).

% Declarations that change nothing here

discontiguous(_).
multifile(_).
public(_).
mode(_).
style_check(_).
no_style_check(_).
prolog_flag(_, _, _).
garbage_collect.
debug.
nodebug.
spy(_).
nospy(_).
trace.
notrace.

% Numbers

succ(A, B) :- ( var(A) -> B > 0, A is B - 1 ; B is A + 1 ).
plus(A, B, Sum) :- ( var(Sum) -> Sum is A + B ; var(B) -> B is Sum - A ; A is Sum - B ).
numlist(Low, High, List) :-
    ( Low > High -> List = [] ; List = [Low|Rest], Next is Low + 1, numlist(Next, High, Rest) ).

statistics(cputime, Seconds) :- !, '$milliseconds'(Time), Seconds is Time / 1000.0.
statistics(Clock, [Time, Since]) :-
    memberchk(Clock, [runtime, walltime]), '$milliseconds'(Time),
    flag('$clock'(Clock), Before, Time), Since is Time - Before.

% Lists

append([], List, List).
append([X|Xs], List, [X|Rest]) :- append(Xs, List, Rest).

append([], []).
append([List|Lists], All) :- append(List, Rest, All), append(Lists, Rest).

% Looking one item ahead leaves no choice at the last.
member(X, [First|Rest]) :- '$member'(Rest, First, X).
'$member'(_, X, X).
'$member'([Next|Rest], _, X) :- '$member'(Rest, Next, X).

memberchk(X, List) :- member(X, List), !.
nonmember(X, List) :- \+ member(X, List).

select(X, [X|Rest], Rest).
select(X, [Y|Ys], [Y|Rest]) :- select(X, Ys, Rest).
selectchk(X, List, Rest) :- select(X, List, Rest), !.

select(X, [X|Rest], Y, [Y|Rest]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).

reverse(List, Reversed) :- '$reverse'(List, [], Reversed).
'$reverse'([], Reversed, Reversed).
'$reverse'([X|Xs], Seen, Reversed) :- '$reverse'(Xs, [X|Seen], Reversed).

nth0(Index, List, X) :- '$nth'(List, 0, Index, X).
nth1(Index, List, X) :- '$nth'(List, 1, Index, X).
nth(Index, List, X) :- '$nth'(List, 1, Index, X).
'$nth'([Y|Ys], Here, Index, X) :-
    (   Index == Here -> X = Y
    ;   var(Index), Index = Here, X = Y
    ;   ( var(Index) -> true ; Index > Here ), Next is Here + 1, '$nth'(Ys, Next, Index, X)
    ).

nth0(Index, List, X, Rest) :-
    ( integer(Index) -> length(Front, Index) ; true ),
    append(Front, [X|Back], List), append(Front, Back, Rest), length(Front, Index).
nth1(Index, List, X, Rest) :-
    ( integer(Index) -> succ(Before, Index) ; true ), nth0(Before, List, X, Rest), succ(Before, Index).

max_member(Most, List) :- msort(List, Sorted), last(Sorted, Most).
min_member(Least, List) :- msort(List, [Least|_]).

last([X|Xs], Last) :- '$last'(Xs, X, Last).
'$last'([], Last, Last).
'$last'([X|Xs], _, Last) :- '$last'(Xs, X, Last).

prefix(Prefix, List) :- append(Prefix, _, List).
suffix(Suffix, List) :- append(_, Suffix, List).
nextto(X, Y, List) :- append(_, [X, Y|_], List).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

permutation(List, Permuted) :- same_length(List, Permuted), '$permutation'(List, Permuted).
'$permutation'([], []).
'$permutation'(List, [X|Xs]) :- select(X, List, Rest), '$permutation'(Rest, Xs).

delete([], _, []).
delete([Y|Ys], X, Kept) :- ( Y \= X -> Kept = [Y|Rest] ; Kept = Rest ), delete(Ys, X, Rest).

flatten(Nested, Flat) :- '$flatten'(Nested, Items, []), Flat = Items.
'$flatten'(X, Items, Rest) :-
    (   X == [] -> Items = Rest
    ;   nonvar(X), X = [A|B] -> '$flatten'(A, Items, More), '$flatten'(B, More, Rest)
    ;   Items = [X|Rest]
    ).

sumlist(Numbers, Sum) :- '$fold_numbers'(Numbers, +, 0, Sum).
sum_list(Numbers, Sum) :- sumlist(Numbers, Sum).
max_list([X|Xs], Most) :- '$fold_numbers'(Xs, max, X, Most).
min_list([X|Xs], Least) :- '$fold_numbers'(Xs, min, X, Least).
'$fold_numbers'([], _, Result, Result).
'$fold_numbers'([X|Xs], Function, SoFar, Result) :-
    Sum =.. [Function, SoFar, X], Next is Sum, '$fold_numbers'(Xs, Function, Next, Result).

pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).

% Lists as sets

subtract([], _, []).
subtract([X|Xs], Set, Kept) :-
    ( memberchk(X, Set) -> Kept = Rest ; Kept = [X|Rest] ), subtract(Xs, Set, Rest).

intersection([], _, []).
intersection([X|Xs], Set, Kept) :-
    ( memberchk(X, Set) -> Kept = [X|Rest] ; Kept = Rest ), intersection(Xs, Set, Rest).

union(A, B, Union) :- subtract(A, B, OnlyA), append(OnlyA, B, Union).

subset([], _).
subset([X|Xs], Set) :- memberchk(X, Set), subset(Xs, Set).

list_to_set([], []).
list_to_set([X|Xs], [X|Set]) :- exclude(==(X), Xs, Others), list_to_set(Others, Set).
remove_duplicates(List, Set) :- list_to_set(List, Set).

list_to_ord_set(List, Set) :- sort(List, Set).
ord_union(A, B, Union) :- append(A, B, Both), sort(Both, Union).
ord_add_element(Set, X, Larger) :- sort([X|Set], Larger).
ord_memberchk(X, Set) :- member(Y, Set), X == Y, !.
ord_subtract(A, B, Rest) :- '$split_by'(A, B, _, Rest).
ord_intersection(A, B, Common) :- '$split_by'(A, B, Common, _).
ord_subset(A, B) :- '$split_by'(A, B, _, []).
is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).

'$split_by'([], _, [], []).
'$split_by'([X|Xs], Set, In, Out) :-
    ( ord_memberchk(X, Set) -> In = [X|Ins], Out = Outs ; In = Ins, Out = [X|Outs] ),
    '$split_by'(Xs, Set, Ins, Outs).

% A goal over a list

maplist(Goal, As) :- '$map'(As, Goal).
maplist(Goal, As, Bs) :- '$map'(As, Bs, Goal).
maplist(Goal, As, Bs, Cs) :- '$map'(As, Bs, Cs, Goal).
maplist(Goal, As, Bs, Cs, Ds) :- '$map'(As, Bs, Cs, Ds, Goal).
'$map'([], _).
'$map'([A|As], Goal) :- call(Goal, A), '$map'(As, Goal).
'$map'([], [], _).
'$map'([A|As], [B|Bs], Goal) :- call(Goal, A, B), '$map'(As, Bs, Goal).
'$map'([], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), '$map'(As, Bs, Cs, Goal).
'$map'([], [], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :- call(Goal, A, B, C, D), '$map'(As, Bs, Cs, Ds, Goal).

foldl(_, [], Result, Result).
foldl(Goal, [X|Xs], SoFar, Result) :- call(Goal, X, SoFar, Next), foldl(Goal, Xs, Next, Result).

include(Goal, List, In) :- partition(Goal, List, In, _).
exclude(Goal, List, Out) :- partition(Goal, List, _, Out).
partition(_, [], [], []).
partition(Goal, [X|Xs], In, Out) :-
    ( call(Goal, X) -> In = [X|Ins], Out = Outs ; In = Ins, Out = [X|Outs] ),
    partition(Goal, Xs, Ins, Outs).

% Text

term_to_atom(Term, Atom) :-
    ( var(Atom) -> '$format_atom'(Atom, '~q', [Term]) ; '$read_atom'(Atom, Term) ).

concat(A, B, Whole) :- atom_concat(A, B, Whole).

% The letter must be known. Either predicate takes it as a code or as an atom.
char_type(Letter, Type) :- '$letter'(Letter, Atom), '$type'(Type, Atom, atom).
code_type(Letter, Type) :- '$letter'(Letter, Atom), '$type'(Type, Atom, code).
'$letter'(Letter, Atom) :- ( integer(Letter) -> char_code(Atom, Letter) ; Atom = Letter ).
'$spelt'(atom, Atom, Atom).
'$spelt'(code, Atom, Code) :- char_code(Atom, Code).

'$type'(alnum, X, _) :- '$class'(X, Class), memberchk(Class, [lower, upper, letter, digit]).
'$type'(alpha, X, _) :- ( X == '_' -> true ; '$type'(alnum, X, _) ).
'$type'(csym, X, _) :- '$type'(alpha, X, _).
'$type'(csymf, X, _) :- '$type'(alpha, X, _), \+ '$class'(X, digit).
'$type'(graph, X, _) :- '$class'(X, Class), nonmember(Class, [space, control]).
'$type'(white, X, _) :- memberchk(X, [' ', '\t']).
'$type'(end_of_line, X, _) :- memberchk(X, ['\n', '\r']).
'$type'(period, X, _) :- memberchk(X, ['.', '?', '!']).
'$type'(digit(Weight), X, _) :- '$class'(X, digit), atom_number(X, Weight).
'$type'(upper(Other), X, As) :- '$class'(X, upper), '$type'(to_lower(Other), X, As).
'$type'(lower(Other), X, As) :- '$class'(X, lower), '$type'(to_upper(Other), X, As).
'$type'(to_lower(Other), X, As) :- downcase_atom(X, Y), '$spelt'(As, Y, Other).
'$type'(to_upper(Other), X, As) :- upcase_atom(X, Y), '$spelt'(As, Y, Other).
'$type'(Class, X, _) :- '$class'(X, Class).

atomic_list_concat(Parts, Atom) :- '$join'(Parts, '', Atom).
atomic_list_concat(Parts, Separator, Atom) :-
    (   \+ ground(Parts), Separator \== '', Separator \== [] -> '$split'(Atom, Separator, Parts)
    ;   '$join'(Parts, Separator, Atom)
    ).
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

'$split'(Atom, Separator, [First|Parts]) :-
    (   sub_atom(Atom, Before, _, After, Separator)
    ->  sub_atom(Atom, 0, Before, _, First), sub_atom(Atom, _, After, 0, Rest),
        '$split'(Rest, Separator, Parts)
    ;   First = Atom, Parts = []
    ).

% Input and output

format(Text) :- '$format'(Text, []).
format(Text, Arguments) :- '$format'(Text, Arguments).
format(Sink, Text, Arguments) :-
    (   compound(Sink) -> '$format_atom'(Atom, Text, Arguments), '$deliver'(Sink, Atom)
    ;   '$format'(Sink, Text, Arguments)
    ).

writeln(Term) :- write(Term), nl.
writeln(Stream, Term) :- write(Stream, Term), nl(Stream).
tab(Sum) :- Count is max(0, Sum), '$format'('~*c', [Count, ' ']).
current_output(user_output).
flush_output.
flush_output(_).
ttyflush.

read(end_of_file).
read_term(Term, _) :- call(read(Term)).
get_char(end_of_file).
get_code(-1).
get0(-1).
get(-1).

% What would reach outside the run is refused in so many words.

halt :- '$refuse'(halt/0).
halt(_) :- '$refuse'(halt/1).
abort :- '$refuse'(abort/0).
shell(_) :- '$refuse'(shell/1).
shell(_, _) :- '$refuse'(shell/2).
system(_) :- '$refuse'(system/1).
open(_, _, _) :- '$refuse'(open/3).
open(_, _, _, _) :- '$refuse'(open/4).
see(_) :- '$refuse'(see/1).
tell(_) :- '$refuse'(tell/1).

'$refuse'(Indicator) :- throw(error(permission_error(call, predicate, Indicator), _)).
