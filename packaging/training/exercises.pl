% What grammars' relations and hooks do, in bulk: walking and building lists, comparing, and search.
% The samples' sentences are too short to give those the weight that they have in large grammars.

bot sub [list, rank, case, argument].
  list sub [e_list, ne_list].
    ne_list intro [hd:bot, tl:list].
  rank sub [top, lower].
    lower intro [above:rank].
  case sub [nom, gen, dat, acc].
  argument intro [case:case, rank:rank].

join([], Back, Back) if true.
join([Item|Front], Back, [Item|Whole]) if join(Front, Back, Whole).

shuffle([], [], []) if true.
shuffle([Item|Left], Right, [Item|Whole]) if shuffle(Left, Right, Whole).
shuffle(Left, [Item|Right], [Item|Whole]) if shuffle(Left, Right, Whole).

outranks(top, lower) if true.
outranks(above:High, above:Low) if outranks(High, Low).

sorted([], []) if true.
sorted([(Pivot, rank:Rank)|Rest], Whole) if
    split(Rest, Rank, High, Low), sorted(High, Front), sorted(Low, Back),
    join(Front, [Pivot|Back], Whole).

split([], _, [], []) if true.
split([(Item, rank:Own)|Rest], Rank, [Item|High], Low) if
    outranks(Own, Rank), split(Rest, Rank, High, Low).
split([(Item, rank:Own)|Rest], Rank, High, [Item|Low]) if
    \+ outranks(Own, Rank), split(Rest, Rank, High, Low).

arguments([], _, []) if true.
arguments([Case|Cases], Rank, [(case:Case, rank:Rank)|Rest]) if arguments(Cases, above:Rank, Rest).

doubled(top, List, List) if true.
doubled(above:Count, List, Whole) if join(List, List, Twice), doubled(Count, Twice, Whole).

exercise if
    arguments([nom, gen, dat, acc, acc], top, Left),
    arguments([nom, dat, acc, gen], above:top, Right),
    shuffle(Left, Right, Order), sorted(Order, Sorted),
    doubled(above:above:above:above:above:top, Sorted, _),
    prolog(hook).

hook :-
    grown([1, 2, 3, 4, 5], [every(x, dog(x))], Store),
    select(Quantifier, Store, _), Quantifier =.. [every|_], !.

grown([], Store, Store).
grown([_|Steps], Store, Whole) :- append(Store, Store, Twice), grown(Steps, Twice, Whole).
