% Descriptions, macros and terms in ProP's notation.

small macro size:small, @'not big'.
'not big' macro big:no.
twins macro [left] == [right].
pair macro p:f(X), q:g(X).
either macro a.
either macro b.                 % warning: now stands for either

%? mgsat _
%= {}
%? mgsat f:_, g:(h:1, k:'Two')
%= {f:{} g:{h:1 k:'Two'}}
%? mgsat f:a, f:g:_
%? mgsat f: @twins, f:left:h:a
%= {f:{left:#1={h:a} right:#1}}
%? mgsat @twins, left:a
%= {left:a right:a}
%? mgsat @small
%= {big:no size:small}
%? mgsat @either
%= a
%= b
%? mgsat @smal
%! the macro 'smal' is not defined; did you mean 'small'?

% Only the most general satisfiers count.
%? mgsat f:a, g:b ; f:a ; f:a ; h:c
%= {f:a}
%= {h:c}
%? mgsat f:a, g:a ; [f] == [g]
%= {f:#1={} g:#1}
%? mgsat f:a, g:a ; [f] == [g], f:a
%# 1
%? mgsat f:(a ; b), f:(c ; d)

% No structure holds itself, and no term.
%? mgsat [f, g] == [f]
%? mgsat [f, g] == [f] ; f:b
%= {f:b}
%? mgsat f:t(X, X), f:t(Y, s(Y))

% Each use of a macro has its own variables.
%? mgsat a: @pair, b: @pair, a:p:f(1)
%= {a:{p:f(1) q:g(1)} b:{p:f(_1) q:g(_1)}}

is ---> form:(a ; b) ; form:a, extra:yes.
1989 ---> year.
knot ---> [f] == [f, f].        % warning: its structure would contain itself
odd ---> f:a, f:b.              % warning: 'a' clashes with 'b' at f

%? lex is
%= {form:a}
%= {form:b}
%? lex 1989
%= year
%? lex knot

% A grammar file is a Prolog program.
:- op(400, yfx, \).
colour(red).
colour(blue).
(Word ---> cat:n\n, sem:Word) :- colour(Word).

%? lex blue
%= {cat:'\\'(n,n) sem:blue}
%? query colour(C)
%= C=red
%= C=blue
