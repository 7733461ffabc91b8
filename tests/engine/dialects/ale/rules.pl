% Daughters, lists of daughters, goals and empty categories.

bot sub [cat, list, mark].
cat sub [item, gap, hole, pair, taker, group, loop, echo] intro [mark:mark].
  taker intro [takes:list].
mark sub [red, blue].
list sub [e_list, ne_list].
  ne_list intro [hd:bot, tl:list].

r ---> item, mark:red.
b ---> item, mark:blue.
any ---> item.
both ---> item, mark:(red ; mark).
two ---> taker, takes:[mark:M, (item, mark:M)].
none ---> taker, takes:[].
vague ---> taker.
spin ---> loop.
say ---> echo.
empty gap, mark:blue.

holes rule (hole, mark:M) ===> cat> (gap, mark:M), cat> gap.
framed rule (pair, mark:M) ===> cat> hole, cat> (item, mark:M), goal> differs(M), cat> gap, cat> item.
taking rule group ===> cat> (taker, takes:List), cats> List.
aloud rule group ===> cat> echo, cat> (item, mark:M), goal> tell(M).
turn rule (loop, mark:red) ===> cat> (loop, mark:blue).

differs(red) if true.
tell(M) if ( same(M, red) -> prolog(write(red)) ; prolog(write(blue)) ), prolog(nl).
same(X, X) if true.

%? parse r b
%= pair{mark:red}
%^ (framed (holes () ()) r () b)
%? parse b r
%? parse two r any
%^ (taking two r any)
%? parse two r b
%? parse two b
%^ (taking two () b)
%^ (taking two (holes () ()) b)
%? parse none
%^ none
%^ (taking none)
%? parse root=group | vague r
%! the rule 'taking' was not applied where its cats> list was only 'list'

%? parse root=mark:(red;blue) | any
%= item{mark:red}
%= item{mark:blue}
%? parse root=gruop | any
%! in the root: the type 'gruop' is not declared
%? parse max=1 | both
%# 1
%? parse subsumption | both
%= item{mark:mark}
%? parse spin
%# 2

% Side effects happen once for each derivation, as they would without packing.
r2 ---> item, mark:(red ; red).
%? parse say r2
%# 2
%> red
%> red
