bot sub [note, chord, list].
note sub [do, re, mi].
chord intro [low:bot, high:bot].
list sub [e_list, ne_list].
  ne_list intro [hd:bot, tl:list].

% A parameter is its argument's text again, not a node.
unison(N) macro low:N, high:N.
%? mgsat @unison((do ; re))
%# 4
%? mgsat @unison(_)
%= chord{high:#1=bot low:#1}

tied macro low:X, high:X.
%? mgsat low:(@tied), high:(@tied)
%= chord{high:chord{high:#1=bot low:#1} low:chord{high:#2=bot low:#2}}

at(Feature, Value) macro Feature:Value.
%? mgsat @at(low, @at(hd, mi))
%= chord{high:bot low:ne_list{hd:mi tl:list}}

named(Name) macro low:(a_ name(Name)).
%? mgsat @named(do)
%= chord{high:bot low:a_(name(do))}

% Patterns choose among a macro's clauses, and may end a recursion.
stack([]) macro do.
stack([N|Ns]) macro high:N, low:(@stack(Ns)).
%? mgsat @stack([mi, re])
%= chord{high:mi low:chord{high:re low:do}}
top([N|_]) macro high:(a_ N).
%? mgsat low:(a_ L), @top(L)
%= chord{high:a_(_1) low:a_([_1|_2])}
%? mgsat low:(a_ L), low:(a_ []), @top(L)

above(do) +++> re.
above(re) +++> mi.
%? mgsat low:N, high:above(N)
%= chord{high:re low:do}
%= chord{high:mi low:re}
%? mgsat above(above(above(_)))

raised([]) +++> [].
raised([N|Ns]) +++> [above(N)|raised(Ns)].
%? mgsat raised([do, re])
%= ne_list{hd:re tl:ne_list{hd:mi tl:e_list}}

keynote +++> do.
%? mgsat above(keynote)
%= re
