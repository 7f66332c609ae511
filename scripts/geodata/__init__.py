"""Builds the geographic files in resources/. See its README.md for the sources and the commands."""
