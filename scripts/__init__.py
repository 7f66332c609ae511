"""Tools for building and checking the program. They do not ship with it."""
