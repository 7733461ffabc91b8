% A directive says where the meaning is.

:- semantics([sinn]).

s1, mark ===> s2 if
    s1:cat:s, mark:cat:not, s2:cat:s, [s2, sinn, nicht] == [s1, sinn].
a, b ===> loop if
    a:cat:knot, b:cat:knot, loop:(cat:s, sinn:loop), [a, in] == [b, out], [a, out] == [b, in].

ja ---> cat:s, sinn:ja.
nein ---> cat:not.
knot ---> cat:knot, [in, next] == [out].

%? generate cat:s, sinn:nicht:nicht:ja
%= ja nein nein

% The parser refuses a cycle in a daughter, and so does the generator.
%? parse knot knot
%? generate cat:s, sinn:loop
