% Entries, lexical rules, and clauses that compute entries.

:- lex_rule_depth(2).

bot sub [noun, num, size].
noun intro [num:num, size:size].
num sub [one, many].
size sub [plain, little].

diminutive lex_rule (num:one, size:plain) **> (num:one, size:S) if shrunk(S)
    morphs (X, [V, m]) becomes (X, [V, m], pje) when vowel(V),
           (X, l) becomes (X, ltje),
           X becomes (X, je).
plural lex_rule (num:one, size:S) **> (num:many, size:S)
    morphs kind becomes kinderen,
           (X, je) becomes (X, jes),
           (X, [V, V, C]) becomes (X, [V, C], en).

shrunk(little) if true.
vowel(V) :- memberchk(V, [a, e, i, o, u]).

boom ---> num:one, size:plain.
kind ---> num:one, size:plain.
stoel ---> num:one, size:plain.
'Delft' ---> num:(one ; many), size:little.
7 ---> num:many.

stem(één).
(Word ---> num:one, size:little) :- stem(Word).

%? lex boompjes
%= noun{num:many size:little}
%? lex bomen
%= noun{num:many size:plain}
%? lex stoeltje
%# 1
% Only the first pattern that fits is used, and without one there is no word.
%? lex boomje
%? lex stoelen
%? lex kinderen
%# 1
%? lex Delft
%= noun{num:one size:little}
%= noun{num:many size:little}
%? lex énen
%# 1
%? parse 7
%^ 7

%? parse "Boom!"
%^ boom
%? parse [kind].
%^ kind
%? parse delft
%! no entry for 'delft'
%? parse bome kindd
%! no entry for 'bome' (did you mean 'bomen'?) or 'kindd' (did you mean 'kind'?)
