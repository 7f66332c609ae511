"""What cannot be served, and why."""
