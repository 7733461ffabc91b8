% Text in double quotes is a list of codes to older programs, and a string to newer ones.

vowel(Code) :- member(Code, "aeiou").
ending(one, "").
ending(many, "s").
form(Stem, Number, Form) :- ending(Number, Ending), atom_concat(Stem, Ending, Form).

fields(Text, Separators, Padding, Atoms) :-
    split_string(Text, Separators, Padding, Strings), maplist(string_to_atom, Strings, Atoms).

notice("Two lines,
with \"quotes\" in ""them"".").
joined('one \c
        line').

:- set_prolog_flag(double_quotes, chars).
letters("ab").
:- set_prolog_flag(double_quotes, atom).
whole("ab", `ab`).
:- [loaded/quoting].
still_whole("ab").
:- set_prolog_flag(double_quotes, words).   % warning: string, codes, chars or atom
:- set_prolog_flag(double_quotes, string).

%? query vowel(0'e), "ab" = [A|B], C is "a"
%= A=97 B=[98] C=97
%? query letters(A), whole(B, C), coded(D), still_whole(E), current_prolog_flag(double_quotes, F)
%= A=[a,b] B=ab C=[97,98] D=[120,121] E=ab F=string
%? query notice(_Text), write(_Text), joined(A)
%> Two lines,
%> with "quotes" in "them".
%= A='one line'
%? query print(f("a", "b\"c")), nl, write([1, 104, 105]-"hi"), nl, write(f("a")), nl, write(`yo`)
%> f("a","b\"c")
%> [1,104,105]-hi
%> f([97])
%> [121,111]
%= true
%? query format("~w and ~a~a~n", ["this", "that", ""]), format("~w~n", "alone"), format("~c~c", "ok")
%> this and that
%> alone
%> ok
%= true
%? query form(owl, Number, Form)
%= Number=one Form=owl
%= Number=many Form=owls
%? query atom_length("owl", A), atomic_list_concat(["a", b], "", B), atomic_list_concat(C, "-", 'a-b')
%= A=3 B=ab C=[a,b]
%? query atom_length([1, 2], _)
%! [1,2]
%? query string("owl"), \+ string(owl), \+ string([1, 2]), format(string(_S), "~w", [new]), string(_S)
%= true

%? query fields("a,,b c,", ",", "", A), fields("  a  b ", " ", " ", B), fields(" é·ü ", "·", " ", C)
%= A=[a,'','b c',''] B=[a,b] C=['é','ü']
%? query string_concat(_Front, _Back, ab), atom_string(A, _Front), atom_string(B, _Back)
%= A='' B=ab
%= A=a B=b
%= A=ab B=''
%? query string_concat("[", "]", _S), string_length(_S, N)
%= N=2
%? query string_concat(_, _, _)
%! no value yet
%? query sub_string("abab", Before, _, After, "ab")
%= Before=0 After=2
%= Before=2 After=0
%? query sub_string(otter, _, 2, 0, "er"), sub_string(otter, 1, _, 1, "tte"), \+ sub_string(a, 2, _, _, _)
%= true
%? query string_upper("é", "É"), string_lower('AB', "ab"), string_chars("ab", A), string_code(2, ab, B)
%= A=[a,b] B=98
%? query number_string(A, " -1.5 "), \+ number_string(_, "x"), number_string(7, "7")
%= A=-1.5
%? query term_string(T, "f(X, X)"), term_string(g('A'), "g('A')"), normalize_space(atom(A), " a   b ")
%= T=f(_1,_1) A='a b'
%? query tokenize_atom('Öwls eat 2.5 mice, -3 voles.', Tokens)
%= Tokens=['Öwls',eat,2.5,mice,',',-3,voles,'.']
