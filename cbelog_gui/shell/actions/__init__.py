"""What the commands do: searches, imports, exports and fetching roads."""
