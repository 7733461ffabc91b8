:- use_module(library(dcg/high_order)).

bird(B) --> [B], { member(B, [owl, tit]) }.

%? query phrase(sequence(bird, Birds), [owl, tit], _)
%= Birds=[owl,tit]
%= Birds=[owl]
%= Birds=[]
%? parse root=sequence(bird,[and],Birds) | owl and tit
%= Birds=[owl,tit]
%? query phrase(sequence(bird, [and], _), [owl, and], _)
%? query phrase(sequence([<], bird, [and], [>], [owl, tit]), Words)
%= Words=['<',owl,and,tit,'>']
%? query phrase((optional(bird(A), {A = none}), optional(bird(B), {B = none})), [owl])
%= A=owl B=none
