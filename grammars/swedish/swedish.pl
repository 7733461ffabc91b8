% Swedish noun phrases, in the style of TRALE: the rules say little, and implications do the rest.
%
% An adjective agrees with its noun in gender and definiteness: en stor bil, ett stort hus, but
% den stora bilen, det stora huset.

signature(signature).
:- tree_extensions.
hidden_feat(dtrs).

% ---- Principles ---------------------------------------------------------------------------------

% With a description on its left, an implication waits until a node is known to be of that kind.
% Whatever a verb needs first is its subject, and anything else is an object.
(word, head:verb) *> needs:[@nominal(subject)|all_objects].

% A relation can be used as a function. This one waits until it knows the shape of the list.
fun all_objects(-).
all_objects(List) if when(List = (e_list ; ne_list), objects(List)).

objects([]) if true.
objects([@nominal(object)|all_objects]) if true.

% ---- Macros -------------------------------------------------------------------------------------

% With := a parameter is one node however often it is used, and it may carry a type.
nominal(Case-case) := head:case:Case, needs:[].
agreement(Gender-gender, Form-form) := gender:Gender, form:Form.

article(Gender, Form) := word, head:(article, @agreement(Gender, Form)), needs:[].
adjective(Gender, Form) := word, head:(adjective, @agreement(Gender, Form)), needs:[].
noun(Gender, Form) := word, head:(noun, @agreement(Gender, Form)), needs:[@article(Gender, Form)].

% ---- Rules --------------------------------------------------------------------------------------

% With ## the mother gets her daughters in dtrs, and their words in phon.
modifier ## (phrase, head:Head, needs:Needs) ===>
    cat> @adjective(Gender, Form),
    cat> (head:(Head, noun, @agreement(Gender, Form)), needs:(Needs, [_])).

specifier ## (phrase, head:Head, needs:[]) ===>
    cat> First,
    cat> (head:Head, needs:[First]).

complement ## (phrase, head:Head, needs:[Subject]) ===>
    cat> (head:Head, needs:[Subject, Object]),
    cat> Object.

% ---- Lexicon ------------------------------------------------------------------------------------

definite_noun ## @noun(Gender, indefinite) **> @noun(Gender, definite)
    if ( Gender = common, (a_ Ending) = (a_ en) ; Gender = neuter, (a_ Ending) = (a_ et) )
    morphs Stem becomes (Stem, Ending).

neuter_adjective ## @adjective(common, indefinite) **> @adjective(neuter, indefinite)
    morphs Stem becomes (Stem, t).

definite_adjective ## @adjective(common, indefinite) **> @adjective(_, definite)
    morphs Stem becomes (Stem, a).

% With ~~> a word is put in its own phon.
en ~~> @article(common, indefinite).
ett ~~> @article(neuter, indefinite).
den ~~> @article(common, definite).
det ~~> @article(neuter, definite).

stor ~~> @adjective(common, indefinite).
grön ~~> @adjective(common, indefinite).

bil ~~> @noun(common, indefinite).
häst ~~> @noun(common, indefinite).
hus ~~> @noun(neuter, indefinite).
träd ~~> @noun(neuter, indefinite).

hon ~~> word, head:pronoun, @nominal(subject).
henne ~~> word, head:pronoun, @nominal(object).

sover ~~> word, head:verb, needs:[_].
ser ~~> word, head:verb, needs:[_, _].
