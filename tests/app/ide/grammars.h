#pragma once

#include <string_view>

namespace gramwright {

constexpr std::string_view smallGrammar = R"(bot sub [cat, number].
cat sub [s, np, vp] intro [number:number].
number sub [singular, plural].
one macro number:singular.
clause rule (s, number:N) ===> cat> (np, number:N), cat> (vp, number:N).
kim ---> np, @one.
birds ---> np, number:plural.
sings ---> vp, @one.
sing ---> vp, number:plural.
)";

/// Parsing "spin" never ends, and takes no memory.
constexpr std::string_view endlessGrammar = R"(bot sub [a, b, c].
forever if forever.
stuck rule b ===> cat> a, goal> forever.
spin ---> a.
rest ---> c.
)";

/// Its words are markup in some language, and its one phrase contains itself.
constexpr std::string_view awkwardGrammar = R"(bot sub [w, '<i>'].
'<i>' sub [] intro [größe_a:bot].
all rule (X, größe_a:X) ===> cat> w, cat> w, cat> w, cat> w, cat> w.
'<b>' ---> w.
a_b ---> w.
'&' ---> w.
größe ---> w.
'日本語' ---> w.
)";

} // namespace gramwright
