rook ---> n, number:one, sem:(a_ rook).
rooks ---> n, number:many, sem:(a_ rooks).
krähe ---> n, number:one, sem:(a_ 'Krähe').
caws ---> v, number:one, sem:(a_ caw).
caw ---> v, number:many, sem:(a_ caw).
