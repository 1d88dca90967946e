"""A competition as SAT: its variables, the structure of its season, and counts."""
