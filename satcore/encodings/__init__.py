"""Finite-domain variables, and the constraints between them, on a circuit."""
