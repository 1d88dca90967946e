"""A running season on disk: its league, its fixture list and the season file beside them."""
