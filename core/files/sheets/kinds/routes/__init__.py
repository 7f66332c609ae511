"""Sheets of routes."""
