"""What to do when a repair is impossible: steps that ease a season, and trying them."""
