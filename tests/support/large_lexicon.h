#pragma once

#include <fmt/format.h>

namespace gramwright {

/// A small grammar with so many entries, one to a line. `noun0 verb1 noun2` is a sentence.
inline std::string largeLexicon(int entries) {
    std::string text = R"(
bot sub [sign, head, number, list, relation].
sign intro [head:head, valence:list, meaning:relation].
head sub [noun, verb] intro [number:number].
number sub [singular, plural].
relation intro [name:(a_ _), arguments:list].
list sub [e_list, ne_list].
ne_list intro [hd:bot, tl:list].
np(Number, Meaning) macro (head:(noun, number:Number), valence:[], meaning:Meaning).
noun(Name) macro @np(singular, (name:Name, arguments:[])).
verb(Name) macro (head:(verb, number:N), valence:[@np(number, O), @np(N, S)],
                  meaning:(name:Name, arguments:[S, O])).
object rule (head:H, valence:[S], meaning:M) ===> cat> (head:H, valence:[O, S], meaning:M), cat> O.
subject rule (head:H, valence:[], meaning:M) ===> cat> S, cat> (head:H, valence:[S], meaning:M).
)";
    for (int number = 0; number < entries; ++number)
        text += fmt::format("{0}{1} ---> @{0}(a_ {0}{1}).\n", number % 2 == 0 ? "noun" : "verb",
                            number);
    return text;
}

} // namespace gramwright
