"""The compiled model of a route. Moves ask here for every price, load and time."""
