# Three variables: the walk follows the edges of a polyhedron
max 4x1 + 3x2 + 5x3
subject to
  oven:    x1 +  x2 + 2x3 <= 10
  mixer:  2x1 +  x2 +  x3 <= 11
  packing: x1 + 2x2 +  x3 <= 12
  x1, x2, x3 >= 0
