"""From one cell to its value."""
