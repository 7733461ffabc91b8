% Each fault is reported once, at its place, and what is sound still runs.

bot sub [noun, verb, number, box].
noun intro [number:number, owner:bot].
number sub [singular, plural].
box sub [crate].                        % warning: the only subtype
crate intro [key:(a_ k)].               % warning: every 'crate' has the same value for 'key'

named macro number:singulr.             % error: did you mean 'singular'?
loops macro owner:(@loops).             % error: the macro 'loops' uses itself
unused macro colour:noun.               % warning: no type introduces the feature 'colour'
one macro number:singular.

ada ---> @named.
bea ---> @named.
cy ---> @loops.
di ---> @one(noun).                     % error: the macro 'one' takes 0 arguments, not 1
ed ---> one.                            % error: write @one to use it
flo ---> numbr:plural.                  % error: did you mean 'number'?
gus ---> owner:(@one, number:plural).   % error: 'singular' clashes with 'plural' at owner:number
gil ---> owner:(a_ x, a_ f(y)).         % error: 'x' clashes with 'f(y)' at owner
hal ---> [owner] == number.             % error: each side of '=='
Ivy ---> noun, owner:Ivy.               % error: quote it: 'Ivy'
jo ---> owner:[noun].                   % error: a list needs the type e_list
kit ---> owner:[].
lu ---> owner:(Owner, Owner, Ownr).     % warning: did you mean 'Owner'?
mo --> noun.                            % warning: three dashes
ned ---> (noun, owner:verb.             % error: this '(' is not closed
fine ---> noun.
empty noun, verb.                       % warning: nothing satisfies this empty category

bot cons noun.                          % error: 'bot' is the most general type
verb cons verb.
verb cons bot.                          % error: 'verb' has a second constraint
noun cons number:singular, owner:bot.   % error: put the description after 'cons' in brackets
nuon cons bot.                          % warning: the type 'nuon' is not declared

r1 rule verb ===> cat> owner:noun.      % error: put brackets around all that follows 'cat>'
r2 rule verb ===> cta> noun.            % error: did you mean 'cat'?
r3 rule verb ===> goal> true.           % error: the rule 'r3' has no daughter
r4 rule verb ===> sem_head> noun, sem_head> noun.   % error: a second sem_head>
r5 rule verb ===> cat> noun, sem_goal> true.        % error: right before or after sem_head>
r6 rule noun.                           % warning: needs '===>'
verb ===> cat> noun.                    % warning: begin it with a name and 'rule'
l1 lex_rule noun **> verb.              % error: 'l1' has no morphs
l2 lex_rule noun **> verb morphs x.     % warning: 'In becomes Out'
sound rule verb ===> cat> noun, cat> noun.

:- no_such_directive.                   % warning: this directive is passed over
:- [nowhere].                           % error: nowhere
atom(_).                                % warning: atom/1 is built in
chain_length(3).                        % warning: begin it with ':-'

%? parse fine fine
%^ (sound fine fine)
%? parse ada
%! no entry for 'ada'
