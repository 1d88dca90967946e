"""Changing a few cells of a user's own file, and leaving all else as it is."""
