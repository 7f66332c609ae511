"""Builds the geographic files in resources/. See docs/data.md for the sources and the commands."""
