"""Solving, repairing, explaining and comparing."""
