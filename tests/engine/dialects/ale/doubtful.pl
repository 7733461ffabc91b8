% A grammar without errors that still deserves warnings.

:- lex_rule_depth(1).

bot sub [word, phrase, clause, pole, twin].
word intro [pole:pole].
pole sub [north, south].
twin intro [one:bot, other:bot].

twin cons (one:A, other:B) goal alike(A, B).    % warning: the constraint on 'twin' reaches the test =@
alike(A, B) if A =@ B.

near(north).
go if near(_).                          % warning: its clauses are Prolog's
stay if alikee(_, _).                   % warning: did you mean 'alike'?
lone(Pole) if true.                     % warning: write _Pole if that is meant
semantics gist.                         % warning: the relation gist/2 is not defined

again lex_rule word **> word morphs X becomes (re, X).  % warning: would still apply to 'redo'
do ---> word.

lift rule phrase ===> cat> word.
close rule clause ===> cat> phrase, cat> pole.  % warning: no word, empty category or rule gives such a daughter
