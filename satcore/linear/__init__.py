"""Linear constraints as clauses: at-most-one, cardinality and weighted sums."""
