% Rules in ProP's notation, and the chart's subsumption.

one ---> cat:d, num:sg.
some ---> cat:d.
cod ---> cat:n, num:sg.
cod ---> cat:n.
eels ---> cat:n, num:pl.

% The number is kept under a name that is no constituent's.
d, n ===> np if
    d:cat:d, n:cat:n, np:cat:np,
    [d, num] == [shared], [n, num] == [shared], [np, num] == [shared].

%? parse one cod
%= {cat:np num:sg}
%^ (np one cod)
%? parse some cod
%= {cat:np num:{}}
%? parse one eels
%? parse root=num:pl | some cod
%= {cat:np num:pl}
%? parse root=num:sg;cat:np | some cod
%= {cat:np num:{}}
%? parse root=[num]==[] | some cod
%? parse some cot
%! did you mean 'cod'?

% A disjunction may reach over several constituents.
and ---> cat:and.
or ---> cat:or.
left, link, right ===> both if
    left:cat:np, right:cat:np, both:cat:np,
    (link:cat:and, both:num:pl ; link:cat:or, [both, num] == [left, num], [left, num] == [right, num]).

%? parse one cod and one cod
%= {cat:np num:pl}
%? parse some cod or one cod
%= {cat:np num:sg}
%? parse some eels or one cod
%? parse one cod and one cod and one cod and one cod
%# 1

% A cycle fails the rule, even where the mother would not show it.
flat ---> cat:arg, [f] == [g].
deep ---> cat:arg.
nest ---> cat:fun.
fun, arg ===> done if fun:cat:fun, arg:cat:arg, [arg, f, h] == [arg, g], done:yes.

%? parse nest deep
%= yes
%? parse nest flat

% A rule that feeds itself ends once it gives nothing more general.
echo ---> cat:echo, loud:yes.
x ===> y if x:cat:echo, y:cat:echo.

%? parse echo
%= {cat:echo}

tick ---> count(0).
less ===> more if less:count(N), more:count(s(N)).

%? parse tick
%! the rule 'more' made most of the last edges
