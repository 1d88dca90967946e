"""TOML files: reading with line numbers, and writing around a user's comments."""
