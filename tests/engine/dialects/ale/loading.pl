% What a grammar file may do as a Prolog program.

:- compile('../ale_swi.pl').            % warning: that system is built in
:- set_prolog_flag(double_quotes, atom).
:- subtest.

bot sub [verb, tense].
verb intro [tense:tense].
tense sub [now, then].

term_expansion(plain(Word), [(Word ---> verb), (Word ---> tense:now)]).
plain(go).
plain(v2).

:- if(current_predicate(term_expansion/2)).
kept ---> tense.
:- if(fail).
inner ---> tense.
:- elif(true).
second ---> tense.
:- endif.
:- else.
dropped ---> tense.
:- endif.

past lex_rule tense:now **> tense:then
    morphs Stem becomes Form when irregular(Stem, Form),
           (Stem, [Digit]) becomes (Stem, x) when integer(Digit).
irregular([g, o], went).

banner :- write('one line,
and another').

cut rule tense ===> cat> verb, cat> verb, goal> !.   % warning: a cut in a rule

%? parse go
%= verb{tense:tense}
%? parse kept second
%? parse inner dropped
%! no entry for 'inner' or 'dropped'
%? lex went
%# 2
%? lex vx
%# 2
%? query prolog(banner)
%= true
%> one line,
%> and another
%? query prolog((sub_type(tense, T), approp(tense, verb, T)))
%= T=tense
%? query prolog((flag(n, _, 2), flag(n, N, N + 1), recordz(k, a), recorda(k, b), recorded(k, X), !))
%= N=2 X=b
%? query prolog((predsort(compare, [c, a, b, a], L), term_to_atom(L, A), term_to_atom(T, 'f(X, X)')))
%= L=[a,b,c] A='[a,b,c]' T=f(_1,_1)
