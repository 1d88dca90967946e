"""The ways in which people lay games out in a table. Each gives entries, one for a game."""
