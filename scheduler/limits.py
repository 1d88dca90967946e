"""The largest inputs that are accepted. Each is well above anything real."""

TEAMS = 5_000
TEAMS_IN_DIVISION = 100
ROUNDS = 1_000
LEGS = 40
RULES = 50_000
WEIGHT = 1_000_000
TOTAL = 1_000_000_000
"""A sum over a whole season, such as of distances."""
DISTANCE = 100_000
PITCHES = 200
START_TIMES = 100
SLOTS = 200_000
DAYS_IN_RANGE = 1_000
GAMES = 200_000
PAIR_ROUNDS = 5_000_000
"""Pairs of teams that can meet, times the rounds in which they can: the size of the formula."""
FILE_BYTES = 20_000_000
LEAGUE_FILE_BYTES = 5_000_000
UNPACKED_BYTES = 100_000_000
NESTING = 50
STAGES = 200
