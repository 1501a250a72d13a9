min x + y
x + y >= 1
bounds
3 <= x <= 2
