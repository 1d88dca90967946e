"""The text of a result, understood whole or not at all."""
