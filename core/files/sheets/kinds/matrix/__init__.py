"""Sheets of distances and driving times."""
