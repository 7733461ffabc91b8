% Strings and other text. strings.h says what a string is, and strings.cpp has the natives. Any
% argument that is read as text may be an atom, a number, or a list of codes or of letters.

:- module(strings, [string/1, text_to_string/2, string_upper/2, string_lower/2, split_string/4,
                    atom_string/2, string_to_atom/2, string_codes/2, string_chars/2,
                    string_length/2, string_code/3, string_concat/3, text_concat/3, sub_string/5,
                    number_string/2, term_string/2, normalize_space/2, tokenize_atom/2,
                    term_hash/2]).

atom_string(Atom, String) :-
    ( var(Atom) -> '$codes'(String, Codes), atom_codes(Atom, Codes) ; text_to_string(Atom, String) ).
string_to_atom(String, Atom) :-
    ( var(String) -> text_to_string(Atom, String) ; atom_string(Found, String), Atom = Found ).

string_codes(String, Codes) :-
    ( var(String) -> text_to_string(Codes, String) ; '$codes'(String, Codes) ).
string_chars(String, Letters) :-
    (   var(String) -> text_to_string(Letters, String)
    ;   '$codes'(String, Codes), '$letters_of'(Codes, Letters)
    ).
'$letters_of'([], []).
'$letters_of'([Code|Codes], [Letter|Letters]) :-
    char_code(Found, Code), Letter = Found, '$letters_of'(Codes, Letters).

string_length(String, Length) :- '$codes'(String, Codes), length(Codes, Length).
string_code(Index, String, Code) :- '$codes'(String, Codes), nth1(Index, Codes, Code).

string_concat(A, B, Whole) :-
    '$concat'(A, B, Whole, As, Bs, All),
    text_to_string(As, A), text_to_string(Bs, B), text_to_string(All, Whole).

% It gives atoms, unless it is given a string.
text_concat(A, B, Whole) :-
    (   member(Text, [A, B, Whole]), is_list(Text) -> string_concat(A, B, Whole)
    ;   atom_concat(A, B, Whole)
    ).

'$concat'(A, B, Whole, As, Bs, All) :-
    '$codes_if_known'(A, As), '$codes_if_known'(B, Bs),
    ( nonvar(A), nonvar(B) -> true ; '$codes'(Whole, All) ),
    append(As, Bs, All).
'$codes_if_known'(Text, Codes) :- ( var(Text) -> true ; '$codes'(Text, Codes) ).

sub_string(String, Before, Length, After, Part) :-
    '$codes'(String, Codes), length(Codes, Size),
    ( var(Part) -> true ; '$codes'(Part, Middle), length(Middle, Length) ),
    ( var(Before), nonvar(Length), nonvar(After) -> Before is Size - Length - After ; true ),
    '$after'(Codes, 0, Before, Rest),
    ( var(Length), nonvar(After) -> Length is Size - Before - After ; true ),
    ( var(Length) -> true ; Length >= 0, Length =< Size, length(Middle, Length) ),
    append(Middle, _, Rest), length(Middle, Length),
    After is Size - Before - Length,
    text_to_string(Middle, Part).

'$after'(Codes, Here, Here, Codes).
'$after'([_|Codes], Here, Count, Rest) :-
    Count \== Here, Next is Here + 1, '$after'(Codes, Next, Count, Rest).

number_string(Number, String) :-
    (   var(String) -> text_to_string(Number, String)
    ;   split_string(String, [], " \t\n", [Digits]), atom_number(Digits, Number)
    ).

term_string(Term, String) :-
    (   var(String) -> format(string(String), '~q', [Term])
    ;   atom_string(Atom, String), term_to_atom(Term, Atom)
    ).

normalize_space(Sink, Text) :-
    split_string(Text, " \t\r\n", " \t\r\n", Words),
    maplist(string_to_atom, Words, Atoms), atomic_list_concat(Atoms, ' ', Normal),
    format(Sink, '~w', [Normal]).

% Words and numbers, and each other visible character by itself.
tokenize_atom(Text, Tokens) :- '$codes'(Text, Codes), '$tokens'(Found, Codes, []), Tokens = Found.

'$tokens'(Tokens) --> [Code], { code_type(Code, space) }, !, '$tokens'(Tokens).
'$tokens'([Token|Tokens]) --> '$token'(Token), !, '$tokens'(Tokens).
'$tokens'([]) --> [].

'$token'(Number) -->
    '$sign'(Codes, Whole), '$digits'(Whole, Fraction), '$fraction'(Fraction, Exponent),
    '$exponent'(Exponent),
    { atom_codes(Atom, Codes), atom_number(Atom, Number) }.
'$token'(Word) --> '$word_letter'(Code), '$word_letters'(Codes), { atom_codes(Word, [Code|Codes]) }.
'$token'(Mark) --> [Code], { char_code(Mark, Code) }.

'$sign'([0'-|Codes], Codes) --> "-", !.
'$sign'(Codes, Codes) --> [].
'$digits'([Code|Codes], Rest) -->
    [Code], { code_type(Code, digit) }, ( '$digits'(Codes, Rest) -> [] ; { Codes = Rest } ).
'$fraction'([0'.|Codes], Rest) --> ".", '$digits'(Codes, Rest), !.
'$fraction'(Rest, Rest) --> [].
'$exponent'([0'e|Codes]) --> ( "e" ; "E" ), '$sign'(Codes, Digits), '$digits'(Digits, []), !.
'$exponent'([]) --> [].

'$word_letter'(Code) --> [Code], { code_type(Code, alnum) }, !.
'$word_letters'([Code|Codes]) --> '$word_letter'(Code), !, '$word_letters'(Codes).
'$word_letters'([]) --> [].

% The hash of a term that has variables stays unbound.
term_hash(Term, Hash) :- ( ground(Term) -> '$hash'(Term, Hash) ; true ).
