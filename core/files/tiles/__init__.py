"""Street tiles, from a tile server or an MBTiles file."""
