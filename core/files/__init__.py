"""Reading and writing: the project file, importers, exporters and the road server."""
