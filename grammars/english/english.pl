% A small grammar of English, in the manner of HPSG.
%
% Words say what they need, and seven general rules supply it. Sentences to try:
%
%     Every dog that barks sleeps.             agreement, and a relative clause
%     She gives them a book.                   case and valence
%     Kim sees the bird in the garden.         two readings
%     The cat that Lee thinks we fed sleeps.   a long-distance dependency
%
% Then try "Kim sleep" or "Them bark", and find the lines that rule them out.

% ==================================================================================================
% Types. `sub` lists a type's subtypes, and `intro` the features that it and they carry.

bot sub [sign, category, head, case, form, index, agreement, fact, list].

% A sign is a word or a phrase. GAP holds the category that is missing from it, if one is, and
% FACTS is what it means. A light phrase is a noun with nothing but adjectives.
sign sub [light, phrase]
     intro [cat:category, gap:list, facts:list].
  light sub [word, light_phrase].

% The part of a sign that another can select. SPR is the subject or determiner that it still
% needs on its left, COMPS the complements on its right, and INDEX what it is about.
category intro [head:head, spr:list, comps:list, index:index].

% A phrase has the same HEAD as its head word.
head sub [noun, verb, determiner, relativiser, modifier].
  noun intro [case:case].
  verb intro [form:form].
  modifier sub [adjective, postmodifier]
           intro [modifies:category].
    postmodifier sub [adverb, preposition, relative].

case sub [nominative, accusative].
form sub [base, finite].

index sub [event, thing].
  thing intro [agr:agreement].

% A type can stand for a class of values: "bark" asks only for not_third_singular.
agreement sub [third_singular, not_third_singular].
  not_third_singular sub [first_singular, second, plural].

% One piece of meaning, such as see(e, x, y). `a_` admits any Prolog term as a value.
fact intro [pred:(a_ _), args:list].

list sub [e_list, ne_list].
  ne_list intro [hd:bot, tl:list].

% A constraint holds of every structure of its type.
word cons gap:[].

% ==================================================================================================
% Macros name descriptions, and are used with @. A variable that occurs twice is one shared value.

complete macro (spr:[], comps:[]).

np(Case, Index) macro (head:(noun, case:Case), @complete, index:(thing, Index)).
nominal(Index)  macro (head:noun, spr:[_], comps:[], index:Index).
vp(Form, Event) macro (head:(verb, form:Form), spr:[_], comps:[], index:Event).
clause(Event)   macro (head:(verb, form:finite), @complete, index:Event).

% What can stand alone. The project file makes this the root.
sentence macro (cat: @clause(event), gap:[]).

fact(Name, Args) macro (pred:(a_ Name), args:Args).

% ==================================================================================================
% Rules. The mother stands before ===>, and her daughters after it, from left to right.

% S -> NP VP, and NP -> Det N. Agreement and case follow from sharing Spr.
specifier_head rule
    (phrase, cat:(head:Head, @complete, index:Index), gap:Gap, facts:Facts)
    ===>
    cat>  (Left, cat:Spr),
    cat>  (Right, cat:(head:Head, spr:[Spr], comps:[], index:Index)),
    goal> gather([Left, Right], Gap, Facts).

% VP -> V NP NP, PP -> P NP and the like. `cats>` takes as many daughters as its list has.
head_complements rule
    (phrase, cat:(head:Head, spr:Spr, comps:[], index:Index), gap:Gap, facts:Facts)
    ===>
    cat>  (Word, word, cat:(head:Head, spr:Spr, comps:(ne_list, Comps), index:Index)),
    goal> signs_for(Comps, Signs),
    cats> Signs,
    goal> gather([Word|Signs], Gap, Facts).

% N -> Adj N. The noun must be light, so that "old dog that barks" has one bracketing.
adjective_head rule
    (light_phrase, cat:Cat, gap:Gap, facts:Facts)
    ===>
    cat>  (Adjective, cat:head:(adjective, modifies:Cat)),
    cat>  (Noun, light, cat:Cat),
    goal> gather([Adjective, Noun], Gap, Facts).

% VP -> VP Adv, and VP -> VP PP.
verb_modifier rule
    (phrase, cat:Cat, gap:Gap, facts:Facts)
    ===>
    cat>  (Verb, cat:(Cat, @vp(form, event))),
    cat>  (Modifier, cat:(head:(postmodifier, modifies:Cat), @complete)),
    goal> gather([Verb, Modifier], Gap, Facts).

% N -> N PP, and N -> N Rel. No gap may leave the modifier: a noun phrase is an island.
noun_modifier rule
    (phrase, cat:Cat, gap:Gap, facts:Facts)
    ===>
    cat>  (Noun, cat:(Cat, @nominal(thing))),
    cat>  (Modifier, cat:(head:(postmodifier, modifies:Cat), @complete), gap:[]),
    goal> gather([Noun, Modifier], Gap, Facts).

% NP -> N, for "dogs" but not for "dog".
bare_plural rule
    (phrase, cat:(head:Head, @complete, index:Index), gap:[], facts:Facts)
    ===>
    cat> (cat:(head:Head, @nominal((Index, agr:plural))), facts:Facts).

% A long-distance dependency has three parts. At the bottom is a trace: a noun phrase with no
% words, which records its own category as a gap. In the middle, gather/3 passes the gap up.
empty (phrase, cat:(Missing, @np(case, thing)), gap:[Missing], facts:[]).

% At the top, Rel -> that S/NP ends the gap, and gives it the index of the noun that is modified.
relative_clause rule
    (phrase, cat:(head:(relative, modifies: @nominal(Index)), @complete), gap:[], facts:Facts)
    ===>
    cat> (cat:head:relativiser),
    cat> (cat: @clause(event), gap:[index:Index], facts:Facts).

% ==================================================================================================
% Relations, which rules call with `goal>`.

% A sign for each category.
signs_for([], []) if true.
signs_for([Cat|Cats], [cat:Cat|Signs]) if signs_for(Cats, Signs).

% A mother has all the facts of her daughters, and the gap of at most one.
gather([], [], []) if true.
gather([(gap:FirstGap, facts:FirstFacts)|Others], Gap, Facts) if
    gather(Others, OtherGap, OtherFacts),
    one_gap(FirstGap, OtherGap, Gap),
    append(FirstFacts, OtherFacts, Facts).

one_gap([], Gap, Gap) if true.
one_gap([Missing], [], [Missing]) if true.

append([], List, List) if true.
append([First|Rest], List, [First|Joined]) if append(Rest, List, Joined).

% ==================================================================================================
% Kinds of word.

name(Name) macro
    (word, cat: @np(case, (X, agr:third_singular)), facts:[@fact(named(Name), [X])]).

pronoun(Name, Case, Agr) macro
    (word, cat: @np(Case, (X, agr:Agr)), facts:[@fact(Name, [X])]).

% A noun shares its index with its determiner, so the two agree.
common_noun(Pred, Agr) macro
    (word,
     cat:(head:noun, spr:[(head:determiner, index:X)], comps:[], index:(X, agr:Agr)),
     facts:[(pred:Pred, args:[X])]).

noun(Name) macro @common_noun((a_ Name), third_singular).

determiner(Name, Agr) macro
    (word, cat:(head:determiner, @complete, index:(X, agr:Agr)), facts:[@fact(Name, [X])]).

adjective(Name) macro
    (word,
     cat:(head:(adjective, modifies: @nominal(X)), @complete),
     facts:[@fact(Name, [X])]).

adverb(Name) macro
    (word,
     cat:(head:(adverb, modifies: @vp(form, E)), @complete),
     facts:[@fact(Name, [E])]).

preposition(Name) macro
    (word,
     cat:(head:(preposition, modifies:index:X), spr:[], comps:[@np(accusative, Y)]),
     facts:[@fact(Name, [X, Y])]).

verb(Form, Subject, Comps, Event, Facts) macro
    (word,
     cat:(head:(verb, form:Form), spr:[Subject], comps:Comps, index:(event, Event)),
     facts:Facts).

% A verb's fact names its event, its subject, and then its other arguments.
stem(Name, Comps, Args) macro
    @verb(base, @np(case, X), Comps, E, [@fact(Name, [E, X|Args])]).

intransitive(Name) macro @stem(Name, [], []).
transitive(Name)   macro @stem(Name, [@np(accusative, Y)], [Y]).
ditransitive(Name) macro @stem(Name, [@np(accusative, Y), @np(accusative, Z)], [Y, Z]).
clausal(Name)      macro @stem(Name, [@clause(E)], [E]).

% Control: in "Kim helps Lee sing", the object of "helps" is the one who sings.
control(Name) macro
    @stem(Name, [@np(accusative, Y), (@vp(base, E), spr:[index:Y])], [Y, E]).

% Raising: a modal takes over the subject of the verb after it.
modal(Name) macro
    @verb(finite, (Subject, @np(nominative, thing)), [(@vp(base, Inner), spr:[Subject])],
          E, [@fact(Name, [E, Inner])]).

% ==================================================================================================
% Lexical rules make new entries from old. After `morphs`, the first pattern that fits spells the
% new word.

plural_noun lex_rule
    @common_noun(Pred, third_singular) **> @common_noun(Pred, plural)
    morphs
        child becomes children,
        (Stem, x) becomes (Stem, xes),
        Stem becomes (Stem, s).

present_third_singular lex_rule
    @verb(base, Subject, Comps, E, Facts)
    **> @verb(finite, (Subject, @np(nominative, agr:third_singular)), Comps, E, Facts)
    morphs
        (Stem, ch) becomes (Stem, ches),
        Stem becomes (Stem, s).

present_other lex_rule
    @verb(base, Subject, Comps, E, Facts)
    **> @verb(finite, (Subject, @np(nominative, agr:not_third_singular)), Comps, E, Facts)
    morphs
        Stem becomes Stem.

past lex_rule
    @verb(base, Subject, Comps, E, Facts)
    **> @verb(finite, (Subject, @np(nominative, thing)), Comps, E, [@fact(past, [E])|Facts])
    morphs
        feed becomes fed,
        give becomes gave,
        see becomes saw,
        sing becomes sang,
        sleep becomes slept,
        think becomes thought,
        (Stem, e) becomes (Stem, ed),
        Stem becomes (Stem, ed).

% ==================================================================================================
% The lexicon. To add a word, copy the line of one like it.

kim   ---> @name(kim).
lee   ---> @name(lee).
sandy ---> @name(sandy).

i    ---> @pronoun(speaker, nominative, first_singular).
me   ---> @pronoun(speaker, accusative, first_singular).
you  ---> @pronoun(hearer, case, second).
she  ---> @pronoun(female, nominative, third_singular).
her  ---> @pronoun(female, accusative, third_singular).
he   ---> @pronoun(male, nominative, third_singular).
him  ---> @pronoun(male, accusative, third_singular).
we   ---> @pronoun(speakers, nominative, plural).
us   ---> @pronoun(speakers, accusative, plural).
they ---> @pronoun(others, nominative, plural).
them ---> @pronoun(others, accusative, plural).

a     ---> @determiner(some, third_singular).
every ---> @determiner(every, third_singular).
many  ---> @determiner(many, plural).
the   ---> @determiner(the, agreement).

bird    ---> @noun(bird).
book    ---> @noun(book).
cat     ---> @noun(cat).
child   ---> @noun(child).
dog     ---> @noun(dog).
fox     ---> @noun(fox).
garden  ---> @noun(garden).
student ---> @noun(student).

hungry ---> @adjective(hungry).
old    ---> @adjective(old).
small  ---> @adjective(small).

loudly ---> @adverb(loud).
today  ---> @adverb(today).

in   ---> @preposition(in).
near ---> @preposition(near).
with ---> @preposition(with).

that ---> (word, cat:(head:relativiser, @complete), facts:[]).

bark  ---> @intransitive(bark).
sing  ---> @intransitive(sing).
sleep ---> @intransitive(sleep).
chase ---> @transitive(chase).
feed  ---> @transitive(feed).
like  ---> @transitive(like).
see   ---> @transitive(see).
watch ---> @transitive(watch).
give  ---> @ditransitive(give).
think ---> @clausal(think).
help  ---> @control(help).

can  ---> @modal(can).
will ---> @modal(will).
