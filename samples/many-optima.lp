# A whole edge is optimal
max x + 2y
subject to
   x + 2y <= 10
   x +  y <= 7
  -x +  y <= 2
  x, y >= 0
