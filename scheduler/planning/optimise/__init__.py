"""Lowering the cost of a schedule."""
