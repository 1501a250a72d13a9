# A range, bounds, a free variable and a constant
max z = 3x + 2y - w + 10
subject to
  total:    x + y + w <= 4
  balance:  2 <= x - w <= 8
  1 <= x <= 3
  0 <= y <= 5/2
  w free
