% Subtype covering is on by default: a node must fit one of the maximal subtypes of its type.

bot sub [verb, bool].
verb sub [auxiliary, main] intro [aux:bool, inv:bool].
auxiliary intro [aux:plus].
main intro [aux:minus, inv:minus].
bool sub [plus, minus].

inverted := inv:plus.

%? mgsat aux:minus, inv:plus
%? mgsat @inverted, aux:minus
%? mgsat aux:minus, inv:minus
%= verb{aux:minus inv:minus}
%? mgsat aux:plus
%= verb{aux:plus inv:bool}

% The check waits on an edge until its values are known.
sings ---> aux:minus.
question rule plus ===> cat> @inverted.
statement rule minus ===> cat> inv:minus.
%? parse root=bool | sings
%= minus
