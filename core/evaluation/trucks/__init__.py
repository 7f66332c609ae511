"""The plain model of a route: its timeline, loads, prices and rules."""
