% Where two types have several most general common subtypes, their join is supplied.

bot sub [flier, swimmer].
flier sub [duck, gull, bat] intro [wings:bot].
swimmer sub [duck, gull, seal].

%? mgsat flier, swimmer
%= glbtype1{wings:bot}
%? mgsat flier, swimmer, gull
%= gull{wings:bot}
%? mgsat flier, swimmer, bat
