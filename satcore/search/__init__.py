"""Searches built on the kernel."""
