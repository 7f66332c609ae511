"""From a table to a changed project: a reader for each kind of sheet."""
