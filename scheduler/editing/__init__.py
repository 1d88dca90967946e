"""Edits to a league or its fixtures. Each gives a new, validated value, or raises `InputError`."""
