"""The `satcore` command."""
