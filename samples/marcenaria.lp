# In Portuguese, with decimal commas
maximizar lucro = 4,5 mesas + 2,5 bancos
sujeito a
  madeira:     3 mesas +   bancos ≤ 24
  acabamento:    mesas + 2 bancos ≤ 18
  mesas, bancos ≥ 0
