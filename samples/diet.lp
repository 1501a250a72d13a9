# The cheapest diet: rows with >= need phase 1
min cost = 3 oats + 4 beans
subject to
  protein:   oats + 3 beans >= 9
  energy:  2 oats +   beans >= 8
  portions:  oats +   beans <= 8
  oats, beans >= 0
