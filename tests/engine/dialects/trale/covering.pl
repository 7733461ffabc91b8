% Subtype covering is on by default: a node must fit one of the maximal subtypes of its type.

bot sub [verb, nominal, bool].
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

% What the one subtype that is left asks of the values is added. The type stays.
%? mgsat inv:plus
%= verb{aux:plus inv:plus}

% A type with one subtype has nodes of its own, unless covering is turned on by name.
nominal sub [noun] intro [third:bool].
noun intro [third:plus].
%? mgsat third:minus
%= nominal{third:minus}

sings ---> aux:minus.
question rule plus ===> cat> @inverted.
statement rule minus ===> cat> inv:minus.
%? parse root=bool | sings
%= minus

% While several subtypes are left, the check waits, also on an edge.
may ---> verb.
answer rule Aux ===> cat> (@inverted, aux:Aux).
%? parse root=bool | may
%= plus
%= plus
%= minus
