Maximize
 z: 3 x + 2 y - w + 10 Constant
Subject To
 total: x + y + w <= 4
 balance: x - w >= 2
 balance_upper: x - w <= 8
Bounds
 1 <= x <= 3
 0 <= y <= 2.5
 w free
 Constant = 1
End
