"""Scores the games themselves. It shares no code with the formula, and so can catch its faults."""
