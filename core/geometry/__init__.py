"""Distances on the globe, and shapes and clearance in a scene."""
