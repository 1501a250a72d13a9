# A production plan: how many tables and chairs earn the most?
max profit = 30 tables + 20 chairs
subject to
  wood:    2 tables +   chairs <= 100
  labour:    tables +   chairs <= 80
  demand:    tables            <= 40
  tables, chairs >= 0
