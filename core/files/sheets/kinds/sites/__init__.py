"""Sheets of centers and of ports."""
