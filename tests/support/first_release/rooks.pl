bot sub [sign, number, list].
sign sub [s, n, v] intro [number:number, sem:(a_ _)].
number sub [one, many].
list sub [e_list, ne_list].
  ne_list intro [hd:bot, tl:list].

semantics meaning.
meaning(sem:S, S) if true.

other(one, many) if true.
other(many, one) if true.

clause rule (s, number:N, sem:(a_ does(Who, What))) ===>
    cat> (n, number:N, sem:(a_ Who)), cat> (v, number:N, sem:(a_ What)).
compound rule (n, number:N, sem:(a_ of(B, A))) ===>
    cat> (n, number:many, sem:(a_ A)), cat> (n, number:N, sem:(a_ B)).
