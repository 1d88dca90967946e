"""The parts of a league, each inferred from a published list."""
