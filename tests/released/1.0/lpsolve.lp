max: 3 x + 2 y - w + 10;

total: x + y + w <= 4;
balance: 2 <= x - w <= 8;
1 <= x <= 3;
0 <= y <= 2.5;
free w;
