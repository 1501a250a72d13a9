# Dantzig's rule goes round in a cycle (E. M. L. Beale, 1955)
min -3/4 x1 + 20 x2 - 1/2 x3 + 6 x4
subject to
  1/4 x1 -  8 x2 -     x3 + 9 x4 <= 0
  1/2 x1 - 12 x2 - 1/2 x3 + 3 x4 <= 0
                       x3        <= 1
  x1, x2, x3, x4 >= 0
