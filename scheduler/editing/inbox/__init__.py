"""Results as they come in, from messages and forms, each matched to its game."""
