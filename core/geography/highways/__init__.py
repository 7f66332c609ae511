"""Road distances and shapes from the built-in highways."""
