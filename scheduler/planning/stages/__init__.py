"""Dates and places for the ties of cups and later stages, around the divisions' games."""
