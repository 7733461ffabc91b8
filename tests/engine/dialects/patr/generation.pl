% The meaning is found by the name of its feature.

np, vp ===> s if
    np:cat:np, vp:(cat:v, needs:none), s:cat:s,
    [s, head] == [vp, head], [vp, subj] == [np].
v, np ===> vp if
    v:cat:v, vp:(cat:v, needs:none),
    [v, needs] == [np], [vp, head] == [v, head], [vp, subj] == [v, subj].
vp1, adv ===> vp2 if
    vp1:(cat:v, needs:none), adv:cat:adv, vp2:(cat:v, needs:none),
    [vp2, subj] == [vp1, subj], [vp2, head, tense] == [vp1, head, tense],
    [vp2, head, sem, how] == [adv, head, sem], [vp2, head, sem, event] == [vp1, head, sem].

owl ---> cat:np, num:sg, head:sem:owl.
owlet ---> cat:np, num:sg, head:sem:owl.
mice ---> cat:np, num:pl, head:sem:mice.
half ---> cat:np, num:sg, head:sem:part(0.5).
hoots ---> cat:v, needs:none, subj:(num:sg, head:sem:X), head:(tense:now, sem:hoot(X)).
hoot ---> cat:v, needs:none, subj:(num:pl, head:sem:X), head:(tense:now, sem:hoot(X)).
hooted ---> cat:v, needs:none, subj:head:sem:X, head:(tense:past, sem:hoot(X)).
saw ---> cat:v, needs:(cat:np, head:sem:Y), subj:head:sem:X, head:(tense:past, sem:see(X, Y)).
again ---> cat:adv, head:sem:again.

%? generate cat:s, head:(tense:now, sem:hoot(owl))
%= owl hoots
%= owlet hoots
%? generate root=cat:s | head:sem:hoot(mice)
%= mice hoot
%= mice hooted
%? generate cat:s, head:sem:see(mice, part(0.5))
%= mice saw half
%? generate cat:s, head:(tense:now, sem:(how:again, event:(how:again, event:hoot(mice))))
%= mice hoot again again

% A reading has the input's meaning, and no more.
%? generate cat:s, head:sem:hoot(_)
%? generate cat:s, head:sem:hoot(bat)

% Without a meaning, all that fits is given.
%? generate cat:np, num:sg
%= owl
%= owlet
%= half
