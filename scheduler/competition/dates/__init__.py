"""When games are played: rounds, their dates, and how much of the season is over."""
