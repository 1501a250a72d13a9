# Infeasible: the order is larger than the workshop can make
max 5x + 4y
subject to
  hours:  2x + 3y <= 12
  paint:   x -  y <= 3
  order:   x +  y >= 7
  x, y >= 0
