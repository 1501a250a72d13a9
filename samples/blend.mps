* An alloy from three ores, in MPS format
NAME          BLEND
ROWS
 N  COST
 E  WEIGHT
 G  COPPER
 L  LEAD
COLUMNS
    ORE1      COST                12   WEIGHT               1
    ORE1      COPPER             0.6   LEAD              0.02
    ORE2      COST                 7   WEIGHT               1
    ORE2      COPPER             0.3   LEAD              0.08
    ORE3      COST                 9   WEIGHT               1
    ORE3      COPPER            0.45   LEAD              0.05
RHS
    RHS       WEIGHT             100   COPPER              48
    RHS       LEAD                 5
BOUNDS
 UP BND       ORE3                40
ENDATA
