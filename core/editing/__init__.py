"""Changing a plan or a project by hand. Nothing here is compiled, so each answer comes at once."""
