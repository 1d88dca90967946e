"""Leagues and fixture lists on disk."""
