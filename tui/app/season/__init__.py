"""Seeing a season: the grid, the lists of games, and fairness."""
