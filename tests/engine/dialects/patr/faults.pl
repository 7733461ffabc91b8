% Each fault in ProP's notation is reported, and the rest is read.

noun macro cat:n.
ping macro @pong.               % error: 'pong' is defined in terms of itself
pong macro f: @ping.            % error: 'ping' is defined in terms of itself
with(X) macro f:X.              % error: must be one constant
broken macro f:(a.              % error: 

a ---> @nuon.                   % error: did you mean 'noun'
b ---> @broken.
c ---> f == [g].                % error: a list of features
d ---> [f] = [g].               % error: equated with '=='
e ---> f:@noun.                 % error: put a space
f ---> Cat:n, g:Cat.            % error: to begin a feature with a capital
g ---> @noun(sg).               % error: without arguments
Kim ---> name:Kim.              % error: quote it: 'Kim'
h --> cat:n.                    % warning: three dashes
i ---> cat:n.
    num:sg, per:3.              % error: look for a full stop before it

s ===> np, vp if s:cat:s.       % error: a rule has one mother
s if s:cat:s.                   % error: 'daughters ===> mother if
x ===> y if yes.                % error: said of no constituent
verb ===> vp if vreb:cat:v.     % warning: did you mean 'verb'
np, np ===> s if np:cat:n.      % warning: two constituents are named 'np'
x ===> y if x:f:a, [x] == [y], y:f:b.   % warning: can never apply
test(kim).                      % warning: test([a, list, of, words])

%? lex i
%= {cat:n}
%? lex b
