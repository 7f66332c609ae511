"""What a plan means to a planner: its key figures, and what to know before trusting them."""
