% Loaded by ../prolog.pl, which it loads in turn to no effect.

:- ensure_loaded('../prolog').

tide(ebb).
