"""The plain model of a flight: its time and its rules."""
