"""Measurements of satcore on the papers' own kinds of problem."""
