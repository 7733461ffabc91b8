bot sub [word, pole].
word intro [pole:pole].
pole sub [north, south].

both rule (pole:(P, south)) ===>        % warning: 'north' clashes with 'south' at pole
    cat> (pole:(P, north)).
unspelt lex_rule word **> word          % error: makes a word that is not a list of letters
    morphs _ becomes _.
up ---> word.
