% Once covering is turned on by name, even an only subtype covers its type.

:- ale_flag(subtypecover, _, on).

bot sub [nominal, bool].
bool sub [plus, minus].
nominal sub [noun] intro [third:bool].
noun intro [third:plus].

%? mgsat third:minus
%? mgsat nominal
%= nominal{third:plus}
