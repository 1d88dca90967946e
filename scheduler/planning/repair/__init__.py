"""Mending a published season with the fewest changes."""
