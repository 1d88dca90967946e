"""Known seasons, written in random layouts and read back."""
