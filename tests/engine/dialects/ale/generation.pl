:- chain_length(2).

bot sub [cat, list].
cat sub [order, verb, thing, please, bare] intro [sem:(a_ _)].
  verb intro [wants:list].
list sub [e_list, ne_list].
  ne_list intro [hd:bot, tl:list].

semantics meaning.
meaning(sem:S, S) if true.

command rule (order, sem:(a_ do(S))) ===> cat> (please, sem:(a_ polite)), cat> (verb, wants:[], sem:(a_ S)).
object rule (verb, wants:Rest, sem:S) ===>
    sem_head> (verb, wants:[Next|Rest], sem:S), sem_goal> is_thing(Next), cat> Next.
listing rule (thing, sem:(a_ both(A, B))) ===> cats> [(thing, sem:(a_ A)), (thing, sem:(a_ B))].

is_thing(thing) if true.

empty please, sem:(a_ polite).
kindly ---> please, sem:(a_ polite).
stir ---> verb, sem:(a_ stir(X)), wants:[sem:(a_ X)].
swap ---> verb, sem:(a_ swap(X, Y)), wants:[sem:(a_ X), sem:(a_ Y)].
mix ---> verb, sem:(a_ mix(X, Y, Z)), wants:[sem:(a_ X), sem:(a_ Y), sem:(a_ Z)].
oat ---> bare, sem:(a_ oats).
milk ---> thing, sem:(a_ milk).
mass lex_rule (bare, sem:S) **> (thing, sem:S) morphs X becomes (X, s).

%? generate order, sem:(a_ do(stir(oats)))
%= stir oats
%= kindly stir oats
%? generate verb, wants:[], sem:(a_ swap(milk, both(oats, milk)))
%= swap milk oats milk
% Three objects need a longer chain than is allowed, but they still parse.
%? generate verb, wants:[], sem:(a_ mix(milk, milk, milk))
%? parse root=order | mix milk milk milk
%= order{sem:a_(do(mix(milk,milk,milk)))}
% There is no end to these, so they must come one at a time.
%? generate max=3 | thing
%= oats
%= milk
%= oats oats
