"""The teaching engine: the simplex method on a full tableau, one recorded step at a time."""
