% A module may hand on what it imports.

:- use_module(loaded/words).

favourite(owl).

%? query label(A), all_nouns(B), assertz(seen(owl)), nouns:seen(C)
%= A=verbs B=[owl,vole] C=owl
