% Nonterminals for the usual pieces of a text that is a list of codes. Those that read a run of
% codes take the longest, and only that; string//1 alone tries the shortest first. Those for a
% number or an atom write it if it is given.

:- module(dcg_basics, [eos//0, eol//0, remainder//1, string//1, string_without//2,
                       white//0, whites//0, blank//0, blanks//0, blanks_to_nl//0,
                       nonblank//1, nonblanks//1, alpha_to_lower//1, csym//1, csyms//1,
                       digit//1, digits//1, integer//1, float//1, number//1,
                       xdigit//1, xdigits//1, xinteger//1, atom//1, prolog_var_name//1]).

eos([], []).
eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).
remainder(Rest, Rest, []).

string(Codes, Text, Rest) :- append(Codes, Rest, Text).

string_without(Ends, Codes) -->
    (   [Code], { \+ memberchk(Code, Ends) }
    ->  { Codes = [Code|More] }, string_without(Ends, More)
    ;   { Codes = [] }
    ).

% Codes of a type

'$one_of'(Type, Code) --> [Code], { nonvar(Code), code_type(Code, Type) }, !.
'$run_of'(Type, Codes) -->
    ( '$one_of'(Type, Code) -> { Codes = [Code|More] }, '$run_of'(Type, More) ; { Codes = [] } ).

white --> '$one_of'(white, _).
whites --> '$run_of'(white, _).
blank --> '$one_of'(space, _).
blanks --> '$run_of'(space, _).
blanks_to_nl --> ( "\n" -> [] ; blank -> blanks_to_nl ; eos ).
nonblank(Code) --> '$one_of'(graph, Code).
nonblanks(Codes) --> '$run_of'(graph, Codes).
csym(Code) --> '$one_of'(csym, Code).
csyms(Codes) --> '$given_or_run_of'(csym, Codes).
digit(Code) --> '$one_of'(digit, Code).
digits(Codes) --> '$given_or_run_of'(digit, Codes).

'$given_or_run_of'(Type, Codes, Text, Rest) :-
    ( var(Text), is_list(Codes) -> append(Codes, Rest, Text) ; '$run_of'(Type, Codes, Text, Rest) ).

alpha_to_lower(Lower) -->
    '$one_of'(alpha, Code), { char_code(Letter, Code), downcase_atom(Letter, Small) },
    { char_code(Small, Lower) }.

prolog_var_name(Name) -->
    ( '$one_of'(upper, Code) -> [] ; "_", { Code = 0'_ } ), csyms(Codes),
    { atom_codes(Name, [Code|Codes]) }.

% Numbers and atoms

atom(Atom, Text, Rest) :- nonvar(Atom), format(codes(Codes), '~w', [Atom]), append(Codes, Rest, Text).

integer(Integer) -->
    (   { integer(Integer) } -> atom(Integer)
    ;   '$signed_digits'(Codes, []), { number_codes(Integer, Codes) }
    ).

number(Number) -->
    (   { nonvar(Number) } -> atom(Number)
    ;   '$signed_digits'(Codes, Fraction),
        ( ".", '$some_digits'(Digits, Exponent) -> { Fraction = [0'.|Digits] }
        ; { Fraction = Exponent }
        ),
        ( ( "e" ; "E" ), '$signed_digits'(Power, []) -> { Exponent = [0'e|Power] }
        ; { Exponent = [] }
        ),
        { number_codes(Number, Codes) }
    ).

float(Float) --> ( { float(Float) } -> atom(Float) ; number(Number), { Float is float(Number) } ).

'$signed_digits'(Codes, Rest) -->
    ( "-" -> { Codes = [0'-|Digits] } ; "+" -> { Codes = Digits } ; { Codes = Digits } ),
    '$some_digits'(Digits, Rest).
'$some_digits'([First|Codes], Rest) --> digit(First), digits(More), { append(More, Rest, Codes) }.

xdigit(Weight) -->
    [Code],
    { nonvar(Code), ( nth0(Found, "0123456789abcdef", Code) ; nth0(Found, "0123456789ABCDEF", Code) ) },
    !, { Weight = Found }.
xdigits(Weights) --> ( xdigit(First) -> { Weights = [First|More] }, xdigits(More) ; { Weights = [] } ).

xinteger(Integer) -->
    (   { integer(Integer) } -> '$hexadecimal'(Integer)
    ;   xdigit(First), xdigits(More), { '$weighed'(More, First, Integer) }
    ).
'$hexadecimal'(Integer) -->
    ( { Integer < 16 } -> [] ; { High is Integer // 16 }, '$hexadecimal'(High) ),
    { Low is Integer mod 16, nth0(Low, "0123456789abcdef", Code) }, [Code].
'$weighed'([], Sum, Sum).
'$weighed'([Weight|Weights], SoFar, Sum) :- Next is 16 * SoFar + Weight, '$weighed'(Weights, Next, Sum).
