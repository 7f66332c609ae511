"""What the program knows of the world without a network: its highways and its towns."""
