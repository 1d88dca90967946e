"""Solving, re-planning and explaining."""
