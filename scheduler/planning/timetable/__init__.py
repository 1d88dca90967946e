"""Annealing games into rounds and places, with no formula."""
