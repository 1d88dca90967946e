"""Fixtures as tables and text, for the tabs and for the search screen."""
