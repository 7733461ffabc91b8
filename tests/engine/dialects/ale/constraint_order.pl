% A node's values meet their constraints, in the order of the features, before it meets its own.

bot sub [tide, shore, harbour, chart, coin, toss].
tide sub [high, low].
shore intro [tide:tide].
harbour intro [shore:shore].
chart intro [harbour:harbour, depth:tide].

shore cons (tide:high).
harbour cons (shore:Shore) goal (\+ dry(Shore)).
chart cons (harbour:shore:Shore, depth:Depth) goal sounding(Shore, Depth).
dry(tide:low) if true.
sounding(tide:low, low) if !.
sounding(_, high) if true.

%? mgsat harbour
%= harbour{shore:shore{tide:high}}
%? mgsat chart
%= chart{depth:high harbour:harbour{shore:shore{tide:high}}}

coin sub [heads, tails].
toss intro [first:coin, second:coin].
coin cons (heads ; tails).

%? mgsat toss
%= toss{first:heads second:heads}
%= toss{first:heads second:tails}
%= toss{first:tails second:heads}
%= toss{first:tails second:tails}
