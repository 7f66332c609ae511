"""The built-in towns, and finding them by name or position."""
