"""The tabs that show a season: its games, its fairness and its faults."""
