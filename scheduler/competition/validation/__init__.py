"""What must hold between the tables of a competition, once each is well formed."""
