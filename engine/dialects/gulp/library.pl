% The predicates of the GULP report's appendix that are best written in Prolog. A program may define
% its own in their place.

g_herald('GULP 2.0, in Gramwright').
g_ed_command(edit).

copy(Term, Copy) :- copy_term(Term, Copy).
call_if_possible(Goal) :- '$space'(Goal, _), call(Goal).
g_printlength(Term, Length) :- '$format_atom'(Text, '~w', [Term]), atom_length(Text, Length).

list :- listing.
list(Predicate) :- listing(Predicate).

ed :- throw(error(grammar_error('ed opens an editor, and so works only at the top level'), _)).
ed(_) :- ed.
load :- throw(error(grammar_error('load without a file works only at the top level'), _)).

% Feature structures

g_translate(Written, Structure) :-
    (   var(Written) -> '$untranslated'(Structure, Written)
    ;   '$translated'(Written, Structure)
    ).

g_fs(Term) :- nonvar(Term), ( '$pair'(Term, _, _) ; '$union'(Term, _, _) ), !.
g_not_fs(Term) :- \+ g_fs(Term).

'$pair'(Feature:Value, Feature, Value).
'$pair'('~'(Feature, Value), Feature, Value).
'$union'('..'(A, B), A, B).
'$union'('::'(A, B), A, B).

g_display(Structure) :- display_feature_structure(Structure).

% The variables are named first, so that one has the same name on each line.
display_feature_structure(Structure) :-
    '$untranslated'(Structure, Written),
    (   acyclic_term(Written) -> \+ \+ ( numbervars(Written, 0, _), '$display'(Written, 0) )
    ;   write(Written), nl
    ).

'$display'(Term, Column) :-
    (   '$union'(Term, A, B) -> '$display'(A, Column), tab(Column), '$display'(B, Column)
    ;   '$pair'(Term, Feature, Value)
    ->  write(Feature), write(': '), g_printlength(Feature, Length), Next is Column + Length + 2,
        '$display'(Value, Next)
    ;   write(Term), nl
    ).

% GULP's writeln/1.
'$write_lines'(Term) :-
    ( is_list(Term) -> forall(member(Line, Term), ( write(Line), nl )) ; write(Term), nl ).
