"""Sheets of truck types, and rate cards."""
