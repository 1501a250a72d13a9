# Two mills supply three bakeries: one row is redundant
min cost = 4 a1 + 6 a2 + 9 a3 + 5 b1 + 3 b2 + 7 b3
subject to
  mill_a:   a1 + a2 + a3 = 50
  mill_b:   b1 + b2 + b3 = 40
  bakery_1: a1 + b1 = 30
  bakery_2: a2 + b2 = 35
  bakery_3: a3 + b3 = 25
  a1, a2, a3, b1, b2, b3 >= 0
