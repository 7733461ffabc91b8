% Morphs that are chosen by equations, some of which hold only after a goal before them.

bot sub [stem, word].
word intro [person:(a_ _)].

am_ar ---> stem.

person(first). person(second). person(third).
vowel_of([V|_], V).

endings lex_rule stem **> person:(a_ P) if prolog(person(P))
    morphs (X, '_', _) becomes (X, o) when (P = first),
           (X, '_', Y) becomes (X, es) when (vowel_of(Y, V), V = e, P = second),
           (X, '_', Y) becomes (X, [V], s) when (vowel_of(Y, V), V = a, P = second),
           (X, '_', _) becomes (X, End) when (End = a, P = third).

%? lex amo
%= word{person:a_(first)}
%? lex amas
%= word{person:a_(second)}
%? lex ama
%= word{person:a_(third)}
