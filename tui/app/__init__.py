"""The terminal UI. It shows and asks; the scheduler decides."""
