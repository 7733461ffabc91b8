bot sub [a].
rook ---> b.
rook ---> (a, Lone).
