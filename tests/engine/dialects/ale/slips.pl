% ALE compiles all of this, though much of it does not say what was meant.

bot sub [stem, plural, past, np, s].
np intro [head:bot].
ox ---> stem.
elk ---> stem.

short([o, x]).
unknown(_) :- fail.
plural lex_rule stem **> plural
    morphs X becomes (X, en) when short(X), unknown(X), % warning: unknown/1 is ignored
           X becomes (X, s).

%? lex oxen
%= plural
%? lex elks
%= plural

past lex_rule stem **> past
    morphs (X, f(x)) becomes X,                 % warning: f/1 is ignored
           ox becomes oxed.
           X becomes (X, ed).                   % warning: the morphs of a lexical rule
           X becomes X when short(X).           % warning: the morphs of a lexical rule

%? lex oxed
%= past
%? lex elked

empty np,                                       % warning: read as the name of the rule
clause rule s ===> cat> np, cat> past.
yak ---> stem,                                  % warning: read as the name of the rule
noun rule np ===> cat> stem.
long(X) :- \+ short(X),
gnu ---> stem.                                  % warning: a goal of the Prolog clause

emu ---> np.
    head:stem.                                  % warning: part of a description
eel ---> bot.
    np.                                         % warning: part of a description
fine(_) if true.
both(X) if fine(X).
    fine(past).                                 % warning: part of a goal

% Prolog may have names of its own that are also the grammar's.
past.
both(ox).
hooked if prolog((past, both(ox))).

[sea, cow] ---> stem.                           % warning: this entry is left out
stem **> past if true.                          % warning: a name and 'lex_rule'
idle lex_rule stem.                             % warning: is left out
f(np) cons bot.                                 % warning: this constraint does nothing
semantics gist(_).                              % warning: this has no effect
