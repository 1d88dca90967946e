"""How a sport gives points and parts ties, as a league file says it."""
