"""A league as SAT: variables, the structure of the season, counts, and decoding."""
