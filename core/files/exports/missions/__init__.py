"""One drone mission for each flight, in the two formats that ground stations read."""
