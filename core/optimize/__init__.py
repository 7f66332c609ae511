"""The searches: swarm rules, routes, flights, and the studies built on them."""
