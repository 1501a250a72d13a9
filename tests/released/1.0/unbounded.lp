# Unbounded: the region is open in a direction that pays
max 2x1 + x2
subject to
   x1 -  x2 <= 2
  -2x1 + x2 <= 3
  x1, x2 >= 0
