"""A CDCL solver with native counting constraints."""
