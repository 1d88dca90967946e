"""Tables of cells, from any file that holds them."""
