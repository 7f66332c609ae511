"""Opening, saving and recovering the project."""
