# Three variables: the walk follows the edges of a polyhedron
max 5x1 + 4x2 + 6x3
subject to
  oven:    x1 +  x2 + 2x3 <= 11
  mixer:  2x1 +  x2 +  x3 <= 12
  packing: x1 + 2x2 +  x3 <= 13
  x1, x2, x3 >= 0
