"""The validated description of a league, and its fixture list."""
