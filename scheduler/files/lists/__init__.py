"""Reading fixture lists as people keep them: rows of cells in, games out."""
