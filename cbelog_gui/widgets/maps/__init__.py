"""A map to pan and zoom, with nothing of a project on it: what the map panel and the dialogs build on."""
