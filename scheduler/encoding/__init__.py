"""A league's rules and venues, as requirements on the variables of its season."""
