bot sub [s, w].

yes ---> s.
again rule s ===> cat> s.

%? parse yes
%! the rule 'again'
%? generate s
%! no 'semantics' declaration
