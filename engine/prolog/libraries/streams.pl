% Output that is gathered as text, and the end of the input.

:- module(streams, [with_output_to/2, at_end_of_stream/0, at_end_of_stream/1, peek_char/1,
                    peek_code/1, current_input/1]).

with_output_to(Sink, Goal) :-
    ( '$begin_capture', call(Goal), '$end_capture'(atom(Text)) -> '$deliver'(Sink, Text) ).

% A top level has its own peek_char/1, which call/1 finds.
at_end_of_stream :- call(peek_char(Letter)), Letter == end_of_file.
at_end_of_stream(_) :- at_end_of_stream.
peek_code(Code) :-
    call(peek_char(Letter)), ( Letter == end_of_file -> Code = -1 ; char_code(Letter, Code) ).
peek_char(end_of_file).
current_input(user_input).
