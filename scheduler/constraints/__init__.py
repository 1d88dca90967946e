"""What every rule lowers to, and every search handles. It speaks of games, and of no search."""
