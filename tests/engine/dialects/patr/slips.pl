% Nothing declares a feature, so a slip shows only by being rare.

a ---> cat:n, person:1, arg1:x, num:sg.
b ---> cat:n, person:2, arg1:x, num:sg.
c ---> cat:n, person:3, arg1:x, num:sg.
d ---> cat:n, persno:3.             % warning: did you mean 'person'
e ---> cta:n, num:sg, person:1.                      % warning: did you mean 'cat'
f ---> cat:n, arg2:x, nom:yes.
n ===> np if np:cat:np, n:(cat:noun, person:4, arg1:y).   % warning: no word, empty category or rule
