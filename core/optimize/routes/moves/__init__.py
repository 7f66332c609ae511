"""The ways in which a step changes the routes."""
