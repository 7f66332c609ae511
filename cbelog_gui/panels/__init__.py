"""The views and editors. Panels never import each other: they meet in the document."""
