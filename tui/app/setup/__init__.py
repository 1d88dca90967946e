"""Setting a league up: its tables, its rules and who is available."""
