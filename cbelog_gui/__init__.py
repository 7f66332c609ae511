"""The window of CBELog Planner."""
