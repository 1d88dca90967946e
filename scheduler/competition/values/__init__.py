"""The kinds of value in a league file, and how people write them."""
