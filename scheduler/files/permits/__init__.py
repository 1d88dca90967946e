"""Permit lists: the slots that a league has booked, as tables."""
