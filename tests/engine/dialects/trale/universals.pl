% The pattern of a universal chooses where its goal applies, and adds nothing itself.

bot sub [sign, list].
sign sub [noun, verb, past, phrase] intro [note:bot].
list sub [e_list, ne_list].
ne_list intro [hd:bot, tl:list].

fly ---> verb.
hum ---> verb.
become ---> verb.
bee ---> noun.
wasp ---> noun.

one forall bee ---> Entry do Entry = note:(a_ busy).
nouns forall Word ---> (noun, note:Note) do (prolog(Word == wasp) -> Note = (a_ idle) ; true).

%? lex bee
%= noun{note:a_(busy)}
%? lex wasp
%= noun{note:a_(idle)}
%? lex fly
%= verb{note:bot}

past lex_rule verb **> past
    morphs become becomes became, (X, y) becomes (X, ied), (X, [C]) becomes (X, [C, C], ed).
agent lex_rule verb **> noun morphs X becomes (X, er).

tense forall past lex_rule (verb **> Out morphs (From became To)) do Out = note:(a_ From - To).
spell forall agent lex_rule (_ **> note:Note morphs (_ became To)) do spelt((a_ To), Note).
spelt((a_ Pattern), (a_ Word)) if
    prolog((morph_pattern(Pattern, Letters), make_char_list(Codes, Letters), name(Word, Codes))).

%? parse root=note:(a_((fl,y)-(fl,ied))) | flied
%# 1
%? parse root=note:(a_((hu,m)-(hu,mm,ed))) | hummed
%# 1
%? lex became
%= past{note:a_('-'(become,became))}
%? lex flyer
%= noun{note:a_(flyer)}

clause rule phrase ===> cat> noun, cat> verb.
row(2) rule phrase ===> cat> past, goal> (Rest = [noun]), cats> Rest.

first forall clause rule Mother ===> [note:Note | _] do Mother = note:Note.
last forall row(N) rule Mother ===> [_, noun] do Mother = note:(a_ N).
never forall _ rule _ ===> [note:(a_ idle) | _] do fail.

%? parse bee fly
%= phrase{note:a_(busy)}
%? parse became bee
%= phrase{note:a_(2)}
%? parse wasp fly
