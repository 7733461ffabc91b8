% A grammar may turn subtype covering off.

:- ale_flag(subtypecover, _, off).

bot sub [verb, bool].
verb sub [auxiliary, main] intro [aux:bool, inv:bool].
auxiliary intro [aux:plus].
main intro [aux:minus, inv:minus].
bool sub [plus, minus].

%? mgsat aux:minus, inv:plus
%= verb{aux:minus inv:plus}
