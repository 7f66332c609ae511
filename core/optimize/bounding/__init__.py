"""A score that no legal plan can beat. Each part may leave a rule out, and none may add one."""
