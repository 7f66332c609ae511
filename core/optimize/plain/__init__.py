"""The four plain algorithms, on one vector of keys for the whole plan."""
