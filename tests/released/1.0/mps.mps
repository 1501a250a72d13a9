* The model maximises the negative of this objective.
NAME          MODEL
ROWS
 N  z
 L  total
 G  balance
COLUMNS
    x         z         -3
    x         total     1
    x         balance   1
    y         z         -2
    y         total     1
    w         z         1
    w         total     1
    w         balance   -1
    Constant  z         -10
RHS
    RHS       total     4
    RHS       balance   2
RANGES
    RNG       balance   6
BOUNDS
 UP BND       x         3
 LO BND       x         1
 UP BND       y         2.5
 FR BND       w
 FX BND       Constant  1
ENDATA
