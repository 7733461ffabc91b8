% Predicates of one name in two modules are two predicates.

:- use_module(loaded/nouns).
:- use_module(loaded/verbs).   % warning: label/1 is not imported from the module 'verbs'
:- use_module(loaded/verbs, [label/1 as verbs_label]).

s(N of V) --> noun(N), verb(V).
favourite(owl).

old:greeting --> [hail].
new:greeting --> [hi].
call_out --> new:greeting, noun(_).

%? parse owl hunts
%= A=of(owl,hunts)
%^ (s (noun owl) (verb (form hunts)))
%? parse hunts owl
%? parse root=call_out | hi owl
%^ (call_out (greeting hi) (noun owl))
%? parse root=call_out | hail owl
%? parse root=old:greeting | hail
%= true
%? query all_nouns(A), findall(_W, verbs:word(_W), B), label(C), verbs_label(D), ask_user(E)
%= A=[owl,vole] B=[hunts] C=nouns D=verbs E=owl
%? query member(M, [nouns, verbs]), M:(word(W), !)
%= M=nouns W=owl
%= M=verbs W=hunts
%? query check([hunts]), \+ check([owl])
%= true
%? query note(dives), seen(A), verbs:word(dives), \+ nouns:word(dives), retract(verbs:(word(_) :- fresh))
%= A=dives
%? query retractall(count(_)), assertz(count(0)), count(A), nouns:count(B)
%= A=0 B=7
%? query current_predicate(nouns:rare/N), \+ current_predicate(verbs:rare/_), clause(verbs:word(W), true)
%= N=1 W=hunts

% A query may try a private predicate that only one module has. Another module may not.
%? query rare(X)
%= X=dodo
%? query word(_)
%! more than one module has word/1
%? query peek(_)
%! rare/1 is not defined here; another module has one
