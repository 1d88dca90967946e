"""Ways to get a league without writing one: a starter, a published list, or last season."""
