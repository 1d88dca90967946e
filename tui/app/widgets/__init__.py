"""Widgets and dialogs that every feature uses."""
