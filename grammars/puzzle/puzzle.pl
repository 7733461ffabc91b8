% Knights and knaves. On an island live Ada, Ben and Cleo. Each is a knight, who always tells the
% truth, or a knave, who always lies. From what they say, work out who is which.
%
% Parsing a puzzle solves it: each reading is one way that the island could be, and a paradox has
% no reading. Try
%
%     Ada says Ben is a knave. Ben says Ada and Cleo are alike. Cleo says Ben is a knave.
%
% No search is written here. A claim has one edge for each way that it can be true or false, and
% unifying the islands of its parts discards the ways that contradict each other.

bot sub [island, nature, truth, sign].

island intro [ada:nature, ben:nature, cleo:nature].

% Extensional types have one structure each, so any two knights count as the same nature.
nature sub [knight, knave].
truth sub [yes, no].
ext([knight, knave, yes, no]).

sign sub [about_island, role, particle].
  about_island sub [solution, testimony, claim, person]
               intro [island:island].
    testimony sub [remark, remarks].
    claim sub [simple_claim, compound_claim]
          intro [holds:truth].
    person intro [nature:nature].
  role intro [named:nature].
  particle sub [says, copula, a, are, alike, connective].
    connective sub [and, or].

% ==================================================================================================
% Rules

role_claim rule
    (simple_claim, island:Island, holds:Truth)
    ===>
    cat>  (person, island:Island, nature:Nature),
    cat>  copula,
    cat>  a,
    cat>  (named:Named),
    goal> same_nature(Nature, Named, Truth).

likeness_claim rule
    (simple_claim, island:Island, holds:Truth)
    ===>
    cat>  (person, island:Island, nature:First),
    cat>  and,
    cat>  (person, island:Island, nature:Second),
    cat>  are,
    cat>  alike,
    goal> same_nature(First, Second, Truth).

% Connectives group to the right.
joined_claims rule
    (compound_claim, island:Island, holds:Truth)
    ===>
    cat>  (simple_claim, island:Island, holds:Left),
    cat>  (connective, Connective),
    cat>  (claim, island:Island, holds:Right),
    goal> truth_table(Connective, Left, Right, Truth).

remark rule
    (remark, island:Island)
    ===>
    cat>  (person, island:Island, nature:Nature),
    cat>  says,
    cat>  (claim, island:Island, holds:Truth),
    goal> would_say(Nature, Truth).

more_remarks rule
    (remarks, island:Island)
    ===>
    cat> (remark, island:Island),
    cat> (testimony, island:Island).

% Someone whom nobody mentions could be either, and that makes two solutions.
solution rule
    (solution, island:Island)
    ===>
    cat>  (testimony, island:(Island, ada:Ada, ben:Ben, cleo:Cleo)),
    goal> (settled(Ada), settled(Ben), settled(Cleo)).

% ==================================================================================================
% Relations. Each can be queried by itself: try same_nature(X, knave, Truth).

settled(knight) if true.
settled(knave) if true.

% =\= is an inequation: the two values must never become the same.
same_nature(Nature, Nature, yes) if settled(Nature).
same_nature(Nature, (Other, =\= Nature), no) if settled(Nature), settled(Other).

would_say(knight, yes) if true.
would_say(knave, no) if true.

truth_table(and, yes, Truth, Truth) if true.
truth_table(and, no, _, no) if true.
truth_table(or, yes, _, yes) if true.
truth_table(or, no, Truth, Truth) if true.

% ==================================================================================================
% The lexicon. A name picks its bearer's nature out of the island.

ada  ---> (person, nature:Nature, island:ada:Nature).
ben  ---> (person, nature:Nature, island:ben:Nature).
cleo ---> (person, nature:Nature, island:cleo:Nature).

knight ---> named:knight.
knave  ---> named:knave.

a     ---> a.
alike ---> alike.
and   ---> and.
are   ---> are.
(is)  ---> copula.
or    ---> or.
says  ---> says.
