% Case and word order in German subordinate clauses, in ProP's notation for PATR-II.
%
%     weil der Hund den Kindern einen Ball bringt
%     because the dog brings the children a ball
%
% The verb comes last, and takes its noun phrases in any order: their case alone says which is
% which. Many forms serve several cases, so the entries are disjunctions, and a clause such as
% "weil die Katze das Kind sieht" has two meanings.

% ---------- Rules ----------

% A clause is complete once its verb needs nothing more.
comp, vp ===> s if
    comp: cat:comp,
    vp: (cat:v, needs:(nom:no, acc:no, dat:no)),
    s: cat:s,
    [s, sem] == [comp, sem],
    [s, sem, clause] == [vp, sem].

% One rule for all three cases. The noun phrase fills the place that it has the case for, and the
% other places stay as they were.
np, verb ===> vp if
    np: cat:np,
    verb: cat:v,
    vp: cat:v,
    [vp, sem] == [verb, sem],
    (   np: case:nom, [verb, needs, nom] == [np], vp: needs:nom:no, @keeps_acc, @keeps_dat
    ;   np: case:acc, [verb, needs, acc] == [np], vp: needs:acc:no, @keeps_nom, @keeps_dat
    ;   np: case:dat, [verb, needs, dat] == [np], vp: needs:dat:no, @keeps_nom, @keeps_acc
    ).

keeps_nom macro [vp, needs, nom] == [verb, needs, nom].
keeps_acc macro [vp, needs, acc] == [verb, needs, acc].
keeps_dat macro [vp, needs, dat] == [verb, needs, dat].

det, n ===> np if
    det: cat:det,
    n: cat:n,
    np: (cat:np, agr:per:3),
    [np, case] == [det, case], [np, case] == [n, case],
    [np, agr] == [det, agr], [np, agr] == [n, agr],
    [np, sem, det] == [det, sem],
    [np, sem, noun] == [n, sem].

% ---------- Macros ----------

masc macro agr:(num:sg, gen:masc).
fem macro agr:(num:sg, gen:fem).
neut macro agr:(num:sg, gen:neut).
plural macro agr:num:pl.
direct macro case:(nom ; acc).

first_sg macro needs:nom:agr:(per:1, num:sg).
third_sg macro needs:nom:agr:(per:3, num:sg).
first_or_third_pl macro needs:nom:agr:(per:(1 ; 3), num:pl).

verb macro cat:v, [sem, agent] == [needs, nom, sem].
takes_acc macro [sem, theme] == [needs, acc, sem].
takes_dat macro [sem, goal] == [needs, dat, sem].

intransitive macro @verb, needs:(acc:no, dat:no).
transitive macro @verb, @takes_acc, needs:dat:no.
dative macro @verb, @takes_dat, needs:acc:no.
ditransitive macro @verb, @takes_acc, @takes_dat.

% ---------- Words ----------

weil ---> cat:comp, sem:link:because.
obwohl ---> cat:comp, sem:link:although.

der ---> cat:det, sem:the, (@masc, case:nom ; @fem, case:dat).
die ---> cat:det, sem:the, (@fem ; @plural), @direct.
das ---> cat:det, sem:the, @neut, @direct.
den ---> cat:det, sem:the, (@masc, case:acc ; @plural, case:dat).
dem ---> cat:det, sem:the, (@masc ; @neut), case:dat.
ein ---> cat:det, sem:a, (@masc, case:nom ; @neut, @direct).
eine ---> cat:det, sem:a, @fem, @direct.
einen ---> cat:det, sem:a, @masc, case:acc.

% A noun that is the same in every case says nothing of case: vague, and not ambiguous.
'Hund' ---> cat:n, sem:dog, @masc.
'Ball' ---> cat:n, sem:ball, @masc.
'Katze' ---> cat:n, sem:cat, @fem.
'Katzen' ---> cat:n, sem:cats, @plural.
'Kind' ---> cat:n, sem:child, @neut.
'Kinder' ---> cat:n, sem:children, @plural, @direct.
'Kindern' ---> cat:n, sem:children, @plural, case:dat.

ich ---> cat:np, sem:speaker, case:nom, agr:(per:1, num:sg).
mich ---> cat:np, sem:speaker, case:acc, agr:(per:1, num:sg).
mir ---> cat:np, sem:speaker, case:dat, agr:(per:1, num:sg).
wir ---> cat:np, sem:speakers, case:nom, agr:(per:1, num:pl).
uns ---> cat:np, sem:speakers, case:(acc ; dat), agr:(per:1, num:pl).

schlafe ---> @intransitive, @first_sg, sem:rel:sleep.
schläft ---> @intransitive, @third_sg, sem:rel:sleep.
schlafen ---> @intransitive, @first_or_third_pl, sem:rel:sleep.
sehe ---> @transitive, @first_sg, sem:rel:see.
sieht ---> @transitive, @third_sg, sem:rel:see.
sehen ---> @transitive, @first_or_third_pl, sem:rel:see.
helfe ---> @dative, @first_sg, sem:rel:help.
hilft ---> @dative, @third_sg, sem:rel:help.
helfen ---> @dative, @first_or_third_pl, sem:rel:help.
bringe ---> @ditransitive, @first_sg, sem:rel:bring.
bringt ---> @ditransitive, @third_sg, sem:rel:bring.
bringen ---> @ditransitive, @first_or_third_pl, sem:rel:bring.
