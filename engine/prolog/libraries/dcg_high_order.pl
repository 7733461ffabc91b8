% Nonterminals that take other nonterminals.

:- module(dcg_high_order, [sequence//2, sequence//3, sequence//5, optional//2]).

% The longest sequence comes first.
sequence(Element, [Item|Items]) --> call(Element, Item), sequence(Element, Items).
sequence(_, []) --> [].

% With a separator there is only the longest. Each separator commits to the items before it, and to
% one more.
sequence(Element, Separator, Items) -->
    (   { Items = [Item|More] }, call(Element, Item)
    *-> ( { More = [_|_] }, Separator -> !, sequence(Element, Separator, More) ; { More = [] } )
    ;   { Items = [] }
    ).

sequence(Start, Element, Separator, End, Items) -->
    Start, sequence(Element, Separator, Items), End, !.

optional(Match, Default) --> ( Match -> [] ; Default ).
