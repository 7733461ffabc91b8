% Implications, delayed goals, and the other things that TRALE adds to ALE.

bot sub [light, colour, state, list, duo].
light intro [colour:colour, state:state].
colour sub [red, green].
state sub [stop, go].
duo intro [one:bot, two:bot].
list sub [e_list, ne_list].
ne_list intro [hd:bot, tl:list].

% An implication never guesses.
colour:red *> state:stop.
%? mgsat light
%= light{colour:colour state:state}
%? mgsat state:go
%= light{colour:colour state:go}
%? mgsat state:go, colour:red
%? mgsat colour:red
%= light{colour:red state:stop}

% It waits for sharing too, and its variables reach its right side.
(one:X, two:X) *> one:colour.
%? mgsat one:state, two:state
%# 1
%? mgsat one:(X, state), two:X
(one:[First|_]) *> two:First goal (First = (red ; green)).
%? mgsat one:[colour]
%= duo{one:ne_list{hd:#1=red tl:e_list} two:#1}
%= duo{one:ne_list{hd:#1=green tl:e_list} two:#1}

% A disjunctive condition fires once, and one that has become impossible never does.
noted(A, B) if when((A = red ; B = a_ f(_)), prolog(write(woke))).
%? query noted(A, B), A = red, B = a_ f(1)
%# 1
%> woke
%? query noted(A, B), A = green, B = a_ g(1)
%# 1
%? query noted(_, B), B = a_ T, prolog(T = f(2))
%# 1
%> woke
% Waiting survives backtracking.
%? query noted(A, _), (A = red ; A = green ; A = red)
%# 3
%> wokewoke

fun last(-, +).
last(Item, List) if when(List = tl:(e_list ; ne_list), final(Item, List)).
final(Item, [Item]) if true.
final(last(Rest), [_|(Rest, ne_list)]) if true.
%? mgsat one:(go, last(L)), two:L, two:[stop, state]
%= duo{one:#1=go two:ne_list{hd:stop tl:ne_list{hd:#1 tl:e_list}}}

both(X-state) := one:X, two:X.
%? mgsat @both(_)
%? mgsat one:stop, two:stop
%# 1
ends(X) := hd:X, tl:[X].
%? mgsat @ends((red ; go))
%# 2
tagged(Name) := hd:(a_ tag(Name)).
%? mgsat @tagged(unknown)
%= ne_list{hd:a_(tag(unknown)) tl:list}

(named(a_ Type, Type) if true) :- sub_type(colour, Type).
%? query named(a_ N, green)
%= N=colour
%= N=green

% A goal that waits is copied into the chart, and wakes in the rule that uses the edge.
signal ---> light, state:go.
lamp ---> light.
spelling forall Word ---> Entry do ( (a_ Word) = (a_ lamp) -> Entry = state:stop ; true ).
reddened rule [Light] ===> cat> (Light, colour:red).
%? parse root=list | signal
%? parse root=list | lamp
%= ne_list{hd:light{colour:red state:stop} tl:e_list}
