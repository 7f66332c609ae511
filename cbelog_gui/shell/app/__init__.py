"""The process: starting it, its unhandled errors and its garbage."""
