"""Mouse tools. Each turns presses and moves into a sketch, and a finished gesture into one undo step."""
