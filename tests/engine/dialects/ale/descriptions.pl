% Types, features, sharing, disjunction, inequations and atoms.

bot sub [craft, hull, rig, list, duo, tag].
craft sub [sailing, powered] intro [hull:hull].
  sailing sub [sloop, motorsailer] intro [rig:rig].
  powered sub [tug, motorsailer] intro [screws:(a_ _)].
    tug intro [hull:steel].
hull sub [steel, wood].
rig sub [gaff, square].
list sub [e_list, ne_list].
  ne_list intro [hd:bot, tl:list].
duo intro [left:bot, right:bot].
tag intro [text:(a_ label(_))].
ext([gaff, square, duo]).

%? mgsat sailing, powered
%= motorsailer{hull:hull rig:rig screws:a_(_1)}
%? mgsat rig:gaff, screws:(a_ 2)
%= motorsailer{hull:hull rig:gaff screws:a_(2)}
%? mgsat hull:H, tug, hull:H
%= tug{hull:steel screws:a_(_1)}
%? mgsat hull:wood, tug
%? mgsat sloop, tug
%? mgsat hull:(steel ; wood), (tug ; sloop)
%= tug{hull:steel screws:a_(_1)}
%= sloop{hull:steel rig:rig}
%= sloop{hull:wood rig:rig}

% A variable first met in one disjunct is free in the other.
%? mgsat (hd:(X, steel) ; hd:wood), tl:[X]
%= ne_list{hd:#1=steel tl:ne_list{hd:#1 tl:e_list}}
%= ne_list{hd:wood tl:ne_list{hd:bot tl:e_list}}

%? mgsat [hd] == [tl, hd], hd:wood
%= ne_list{hd:#1=wood tl:ne_list{hd:#1 tl:list}}
%? mgsat [] == [tl]
%= #1=ne_list{hd:bot tl:#1}
%? mgsat X, tl:tl:X, tl:(Y, tl:tl:tl:Y)
%= #1=ne_list{hd:bot tl:#1}

%? mgsat [X, (=\= X)]
%= ne_list{hd:bot tl:ne_list{hd:bot tl:e_list}}
%~ <tl hd> =\= <hd>
%? mgsat [X, (=\= X), _], [hd] == [tl, hd]
%? mgsat [(X, steel), (steel, =\= X)]
%# 1
% Extensional nodes with equal values are one, however late that turns out.
%? mgsat [X, (Y, =\= X)], [(left:gaff, right:R), (left:gaff, right:R)], tl:hd:Y
%? mgsat [(X, left:gaff), (=\= X, left:square)]
%# 1
%? mgsat [(left:gaff, right:(a_ 1)), (left:gaff, right:(a_ 1))]
%= ne_list{hd:#1=duo{left:gaff right:a_(1)} tl:ne_list{hd:#1 tl:e_list}}

%? mgsat left:(a_ f(X, Y, 1.5)), right:(a_ [Y|X])
%= duo{left:a_(f(_1,_2,1.5)) right:a_([_2|_1])}
%? mgsat (a_ f(X, b)), (a_ f(a, X))
%? mgsat (a_ steel), steel
%? mgsat tag
%= tag{text:a_(label(_1))}
%? mgsat text:(a_ other)

%? mgsat slop
%! the type 'slop' is not declared; did you mean 'sloop'?
%? mgsat (tug, hull:
%! at column
