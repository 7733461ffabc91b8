% A small grammar of Spanish that runs both ways: it parses sentences, and generates them from
% meanings. Generate from
%
%     s, sem:(seek, actor:speaker, target:ana)
%
% to get "yo busco a ana" and "busco a ana". The meaning says nothing of agreement, of the "a"
% before a person, or of where a pronoun goes; the grammar supplies all that.
%
% The generator starts from the word or rule that gives the whole its meaning, then climbs to the
% sentence through the daughters marked `sem_head>`, generating their sisters as it goes.

% ==================================================================================================
% Types

bot sub [sign, meaning, agreement, gender, number, animacy, form, list].

sign sub [s, that_clause, verbal, nominal, object, clitic, particle]
     intro [sem:meaning].
  verbal sub [verb, vp]
         intro [form:form, subject:np].
    verb intro [comps:list].
  nominal sub [np, noun, article, adjective]
          intro [gender:gender, number:number, animacy:animacy].
    np sub [full_np, pronoun]
       intro [agr:agreement].
  particle sub [personal_a, que, no].

meaning sub [situation, referent, definiteness, kind, quality, nothing].
  situation sub [action, denial].
    action sub [sing, dance, directed, think]
           intro [actor:referent].
      directed sub [seek, watch, paint]
               intro [target:referent].
      think intro [thought:situation].
    denial intro [denied:action].
  referent sub [speaker, hearer, ana, luis, described].
    described intro [known:definiteness, kind:kind, quality:quality, how_many:number].
  definiteness sub [definite, indefinite].
  kind sub [girl, neighbour, house, boat].
  quality sub [unstated, small, tall, white].

agreement sub [first_singular, second_singular, third_singular, third_plural].
gender    sub [feminine, masculine].
number    sub [singular, plural].
animacy   sub [animate, inanimate].
form      sub [infinitive, finite].

list sub [e_list, ne_list].
  ne_list intro [hd:bot, tl:list].

% Tells the generator where a sign keeps its meaning.
semantics meaning_of.
meaning_of(sem:Meaning, Meaning) if true.

% The longest climb is verb, vp, s, that_clause.
:- chain_length(3).

% ==================================================================================================
% Chain rules: the mother means what her semantic head means.

clause rule
    (s, sem:Sem)
    ===>
    cat>      Subject,
    sem_head> (vp, form:finite, subject:Subject, sem:Sem).

verb_alone rule
    (vp, form:Form, subject:Subject, sem:Sem)
    ===>
    sem_head> (verb, form:Form, subject:Subject, comps:[], sem:Sem).

verb_complement rule
    (vp, form:Form, subject:Subject, sem:Sem)
    ===>
    sem_head> (verb, form:Form, subject:Subject, comps:[Complement], sem:Sem),
    cat>      Complement.

% An object pronoun goes before the verb: "Ana me mira".
clitic_verb rule
    (vp, form:Form, subject:Subject, sem:Sem)
    ===>
    cat>      (clitic, sem:Object),
    sem_head> (verb, form:Form, subject:Subject, comps:[(object, sem:Object)], sem:Sem).

thing_object rule
    (object, sem:Sem)
    ===>
    sem_head> (full_np, animacy:inanimate, sem:Sem).

person_object rule
    (object, sem:Sem)
    ===>
    cat>      (personal_a, sem:nothing),
    sem_head> (full_np, animacy:animate, sem:Sem).

subordinate rule
    (that_clause, sem:Sem)
    ===>
    cat>      (que, sem:nothing),
    sem_head> (s, sem:Sem).

% ==================================================================================================
% Other rules: the mother's meaning is built from parts, so her daughters are generated from it.

negation rule
    (vp, form:Form, subject:Subject, sem:denied:Action)
    ===>
    cat> (no, sem:nothing),
    cat> (vp, form:Form, subject:Subject, sem:Action).

concord(Gender, Number) macro (gender:Gender, number:Number).

described(Known, Kind, Quality, Number) macro
    (full_np, number:Number, sem:(known:Known, kind:Kind, quality:Quality, how_many:Number)).

article_noun rule
    (@described(Known, Kind, unstated, Number), gender:Gender, animacy:Animacy, agr:Agr)
    ===>
    cat>  (article, @concord(Gender, Number), sem:Known),
    cat>  (noun, @concord(Gender, Number), animacy:Animacy, sem:Kind),
    goal> third_person(Number, Agr).

article_noun_adjective rule
    (@described(Known, Kind, Quality, Number), gender:Gender, animacy:Animacy, agr:Agr)
    ===>
    cat>  (article, @concord(Gender, Number), sem:Known),
    cat>  (noun, @concord(Gender, Number), animacy:Animacy, sem:Kind),
    cat>  (adjective, @concord(Gender, Number), sem:Quality),
    goal> third_person(Number, Agr).

third_person(singular, third_singular) if true.
third_person(plural, third_plural) if true.

% ==================================================================================================
% Lexical rules

finite_form(Agr, Subject, Comps, Sem) macro
    (verb, form:finite, subject:(Subject, agr:Agr), comps:Comps, sem:Sem).

infinitive_form(Subject, Comps, Sem) macro
    (verb, form:infinitive, subject:Subject, comps:Comps, sem:Sem).

yo_form lex_rule
    @infinitive_form(Subject, Comps, Sem) **> @finite_form(first_singular, Subject, Comps, Sem)
    morphs pensar becomes pienso, (Stem, ar) becomes (Stem, o).

tu_form lex_rule
    @infinitive_form(Subject, Comps, Sem) **> @finite_form(second_singular, Subject, Comps, Sem)
    morphs pensar becomes piensas, (Stem, ar) becomes (Stem, as).

ella_form lex_rule
    @infinitive_form(Subject, Comps, Sem) **> @finite_form(third_singular, Subject, Comps, Sem)
    morphs pensar becomes piensa, (Stem, ar) becomes (Stem, a).

ellas_form lex_rule
    @infinitive_form(Subject, Comps, Sem) **> @finite_form(third_plural, Subject, Comps, Sem)
    morphs pensar becomes piensan, (Stem, ar) becomes (Stem, an).

plural_noun lex_rule
    (noun, @concord(Gender, singular), animacy:Animacy, sem:Sem)
    **> (noun, @concord(Gender, plural), animacy:Animacy, sem:Sem)
    morphs Stem becomes (Stem, s).

% These two apply in turn: blanco, blanca, blancas.
feminine_adjective lex_rule
    (adjective, @concord(masculine, singular), sem:Sem)
    **> (adjective, @concord(feminine, singular), sem:Sem)
    morphs (Stem, o) becomes (Stem, a).

plural_adjective lex_rule
    (adjective, @concord(Gender, singular), sem:Sem)
    **> (adjective, @concord(Gender, plural), sem:Sem)
    morphs Stem becomes (Stem, s).

% ==================================================================================================
% The lexicon

intransitive(Action) macro @infinitive_form(sem:Actor, [], (Action, actor:Actor)).
transitive(Action) macro
    @infinitive_form(sem:Actor, [(object, sem:Target)], (Action, actor:Actor, target:Target)).

bailar ---> @intransitive(dance).
cantar ---> @intransitive(sing).
buscar ---> @transitive(seek).
mirar  ---> @transitive(watch).
pintar ---> @transitive(paint).
pensar ---> @infinitive_form(sem:Actor, [(that_clause, sem:Thought)],
                             (actor:Actor, thought:Thought)).

name(Who, Gender) macro
    (full_np, @concord(Gender, singular), animacy:animate, agr:third_singular, sem:Who).

ana  ---> @name(ana, feminine).
luis ---> @name(luis, masculine).

speaker macro (pronoun, agr:first_singular, sem:speaker).
hearer  macro (pronoun, agr:second_singular, sem:hearer).

yo   ---> @speaker.
'tú' ---> @hearer.

% The verb's ending shows who is meant, so these subjects may go unsaid.
empty @speaker.
empty @hearer.

me ---> (clitic, sem:speaker).
te ---> (clitic, sem:hearer).

noun(Kind, Gender, Animacy) macro (noun, @concord(Gender, singular), animacy:Animacy, sem:Kind).

barco  ---> @noun(boat, masculine, inanimate).
casa   ---> @noun(house, feminine, inanimate).
'niña' ---> @noun(girl, feminine, animate).
vecino ---> @noun(neighbour, masculine, animate).

adjective(Quality) macro (adjective, @concord(masculine, singular), sem:Quality).

alto      ---> @adjective(tall).
blanco    ---> @adjective(white).
'pequeño' ---> @adjective(small).

article(Known, Gender, Number) macro (article, @concord(Gender, Number), sem:Known).

el   ---> @article(definite, masculine, singular).
la   ---> @article(definite, feminine, singular).
los  ---> @article(definite, masculine, plural).
las  ---> @article(definite, feminine, plural).
un   ---> @article(indefinite, masculine, singular).
una  ---> @article(indefinite, feminine, singular).
unos ---> @article(indefinite, masculine, plural).
unas ---> @article(indefinite, feminine, plural).

% Spanish writes "a el" as "al". This grammar does not yet: adding that is a good exercise.
a   ---> (personal_a, sem:nothing).
no  ---> (no, sem:nothing).
que ---> (que, sem:nothing).
