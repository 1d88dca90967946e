"""Why there is no schedule, and what to do about it."""
