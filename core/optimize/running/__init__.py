"""What every search runs in: its settings, loop, stop rules, progress and threads."""
