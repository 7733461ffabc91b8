% A grammar to start from. It parses "birds sing" and "kim sings", but not "kim sing".

bot sub [category, number].
category sub [s, np, vp]
         intro [number:number].
number sub [singular, plural].

clause rule
    (s, number:Number)
    ===>
    cat> (np, number:Number),
    cat> (vp, number:Number).

kim   ---> (np, number:singular).
birds ---> (np, number:plural).
sings ---> (vp, number:singular).
sing  ---> (vp, number:plural).
