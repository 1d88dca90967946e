"""Making a season."""
