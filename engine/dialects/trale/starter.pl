% A grammar to start from. It parses "birds sing" and "kim sings", but not "kim sing".

bot sub [category, number].
category sub [s, np, vp]
         intro [number:number].
number sub [singular, plural].

noun(Number) := (np, number:Number).
verb(Number) := (vp, number:Number).

clause rule
    (s, number:Number)
    ===>
    cat> @noun(Number),
    cat> @verb(Number).

kim   ---> @noun(singular).
birds ---> @noun(plural).
sings ---> @verb(singular).
sing  ---> @verb(plural).
