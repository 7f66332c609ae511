"""From a sheet to a table whose columns are known."""
