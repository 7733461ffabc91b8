% Where the quick check, the index of clauses or inlining would go wrong if it knew too little.

bot sub [cat, case, list]. list sub [e_list, ne_list]. ne_list intro [hd:bot, tl:list].
cat sub [n, v, p, q, r, s] intro [case:case, takes:list].
case sub [direct, oblique]. direct sub [nom, acc]. oblique sub [acc, dat].

she ---> n, case:nom.
it ---> n, case:direct.
him ---> n, case:oblique.
helps ---> v, takes:[(n, case:dat)].
sees ---> v, takes:[(n, case:acc)].
greets ---> v, takes:[(n, case:(nom ; dat))].
p ---> p.
q ---> q.
r ---> r.

% The daughters share a value at different paths, and its types meet only in a subtype.
object rule s ===> cat> (v, takes:[Object]), cat> Object.
%? parse sees it
%^ (object sees it)
%? parse helps it
%? parse helps him
%^ (object helps him)
%? parse sees she
%? parse greets him
%^ (object greets him)

% A cut in a relation of one clause drops only that relation's choices, and not its caller's.
first_case(Case) if a_case(Case), !.
a_case(nom) if true.
a_case(dat) if true.
cutting rule (s, case:Own, takes:[First]) ===> cat> p, goal> (a_case(Own), first_case(First)).
%? parse root=s | p
%= s{case:nom takes:ne_list{hd:nom tl:e_list}}
%= s{case:dat takes:ne_list{hd:nom tl:e_list}}

% Each call has variables of its own, and a disjunction in an argument is the caller's.
twins([X, X]) if !, true.
pairing rule (s, takes:[A, B]) ===> cat> q, goal> (twins((A, hd:(nom ; acc))), twins((B, hd:dat))).
%? parse root=s | q
%# 2

% Any argument may choose the clause, and one that is unknown leaves the order as it is.
governs(v, acc, []) if true.
governs(p, oblique, [_]) if true.
governs(_, nom, _) if true.
governs(v, a_ f(_), _) if true.
%? query governs(X, dat, _)
%= X=p{case:case takes:list}
%? query governs(_, Case, [])
%= Case=acc
%= Case=nom
%= Case=a_(f(_1))
%? query governs(v, a_ f(1), [_])
%= true
%? query governs(v, a_ g, _)
