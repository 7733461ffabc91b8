% A categorial grammar of Dutch subordinate clauses, with their crossing dependencies:
%
%     omdat   Anna  Bram  de eenden  ziet  voeren
%     because Anna  Bram  the ducks  sees  feed        "because Anna sees Bram feed the ducks"
%
% The first noun phrase goes with the first verb, and the second with the second. Words carry all
% the syntax; three rules combine them. A category is basic, or it is a function: X/Y makes an X
% of a Y on its right, and X\Y makes an X of a Y on its left.

bot sub [category, number].

% Each basic category carries its meaning as a Prolog term, so combining categories builds the
% meaning of the clause by unification alone.
category sub [basic, function].
  basic sub [reason, s, infinitive, nominal]
        intro [sem:(a_ _)].
    infinitive intro [understood:(a_ _)].
    nominal sub [np, n]
            intro [number:number].
  function sub [rightward, leftward]
           intro [result:category, argument:category].

number sub [singular, plural].

over(Result, Argument)  macro (rightward, result:Result, argument:Argument).
under(Result, Argument) macro (leftward, result:Result, argument:Argument).

% ==================================================================================================
% Rules

% X/Y  Y  =>  X
forward_application rule
    X ===> cat> @over(X, Y), cat> Y.

% Y  X\Y  =>  X
backward_application rule
    X ===> cat> Y, cat> @under(X, Y).

% X/Y  Y\Z...  =>  X\Z...   A verb takes over the objects that the infinitive after it still lacks.
crossed_composition rule
    Cluster
    ===>
    cat>  @over(X, (Y, infinitive)),
    cat>  (Verbs, leftward),
    goal> replace_result(Verbs, Y, X, Cluster).

% replace_result(Y\Z..., Y, X, X\Z...)
replace_result(Y, Y, X, X) if true.
replace_result(@under(Inner, Z), Y, X, @under(Replaced, Z)) if
    replace_result(Inner, Y, X, Replaced).

% ==================================================================================================
% Kinds of word

np(Sem) macro (np, sem:(a_ Sem)).
name(Name) macro (@np(Name), number:singular).
noun(Name, Number) macro (n, sem:(a_ Name), number:Number).

% NP/N
article(Noun, Sem, Number) macro
    @over((@np(Sem), number:Number), (n, sem:(a_ Noun), number:Number)).

% S\NP and Inf: what is left of a verb once it has all but its subject.
finite(Number, Subject, Sem) macro @under((s, sem:(a_ Sem)), (@np(Subject), number:Number)).
infinitive(Subject, Sem) macro (infinitive, understood:(a_ Subject), sem:(a_ Sem)).

% V\NP
with_object(Verb, Object) macro @under(Verb, @np(Object)).

% (V\NP)/Inf, where the object is the understood subject of the infinitive.
with_infinitive(Verb, Object, Sem) macro
    @over(@with_object(Verb, Object), @infinitive(Object, Sem)).

% ==================================================================================================
% The lexicon

omdat ---> @over((reason, sem:(a_ because(P))), (s, sem:(a_ P))).

anna ---> @name(anna).
bram ---> @name(bram).
roos ---> @name(roos).

de     ---> @article(Noun, the(Noun), _).
een    ---> @article(Noun, a(Noun), singular).
eend   ---> @noun(duck, singular).
eenden ---> @noun(ducks, plural).
buren  ---> @noun(neighbours, plural).

% A plural verb is spelt like its infinitive, so each of those words has two entries.
zwemt   ---> @finite(singular, X, swim(X)).
zwemmen ---> @finite(plural, X, swim(X)).
zwemmen ---> @infinitive(X, swim(X)).

voert  ---> @with_object(@finite(singular, X, feed(X, Y)), Y).
voeren ---> @with_object(@finite(plural, X, feed(X, Y)), Y).
voeren ---> @with_object(@infinitive(X, feed(X, Y)), Y).

ziet ---> @with_infinitive(@finite(singular, X, see(X, P)), _, P).
zien ---> @with_infinitive(@finite(plural, X, see(X, P)), _, P).
zien ---> @with_infinitive(@infinitive(X, see(X, P)), _, P).

helpt  ---> @with_infinitive(@finite(singular, X, help(X, Y, P)), Y, P).
helpen ---> @with_infinitive(@finite(plural, X, help(X, Y, P)), Y, P).
helpen ---> @with_infinitive(@infinitive(X, help(X, Y, P)), Y, P).
