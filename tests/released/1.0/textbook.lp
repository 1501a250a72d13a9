max z = 3x + 2y - w + 10
subject to
  total: x + y + w <= 4
  balance: 2 <= x - w <= 8
  w free
bounds
  1 <= x <= 3
  0 <= y <= 2.5
